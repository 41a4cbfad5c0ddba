//! A posted form as a request: `command` comes first, and each other field is the option of its
//! name. The request is sealed, so no field can name a path on this machine.

use http_body_util::BodyExt;
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::CONTENT_TYPE;
use hyper::{HeaderMap, StatusCode};
use multer::{Constraints, Field, Multipart, SizeLimit};
use roundel_job::text::printable;
use roundel_job::{Command, LARGEST_FILE, Request};

use crate::reply::Refusal;

/// What a form can ask.
pub(crate) const QUESTIONS: [Command; 3] = [Command::Solve, Command::Fill, Command::Nest];
const MEGABYTE: usize = 1_000_000;
/// Room for the parts and for a layout or a stock as large, with the other fields.
pub(crate) const LARGEST_FORM: usize = 2 * LARGEST_FILE + MEGABYTE;
const MOST_FIELDS: usize = 1000;
/// The field of a file that no option names, but a stock table may.
const ATTACHMENT: &str = "attachment";

pub(crate) struct Form {
    pub request: Request,
    pub files: Vec<Upload>,
}

/// A file of a form.
pub(crate) struct Upload {
    pub name: String,
    pub bytes: Bytes,
}

/// A field as it was sent.
pub(crate) struct Entry {
    option: String,
    file_name: Option<String>,
    bytes: Bytes,
}

/// Takes a body in, and no more of it than the limits allow.
pub(crate) async fn receive(headers: &HeaderMap, body: Incoming) -> Result<Vec<Entry>, Refusal> {
    if body.size_hint().lower() > LARGEST_FORM as u64 {
        return Err(too_large("the form", LARGEST_FORM));
    }
    let media_type = headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let boundary = multer::parse_boundary(media_type.unwrap_or_default())
        .map_err(|_| Refusal::bad_request("send the form as multipart/form-data"))?;
    let sizes = SizeLimit::new().whole_stream(LARGEST_FORM as u64).per_field(LARGEST_FILE as u64);
    let limits = Constraints::new().size_limit(sizes);
    let mut fields = Multipart::with_constraints(body.into_data_stream(), boundary, limits);
    let mut entries = Vec::new();
    while let Some(field) = fields.next_field().await.map_err(unreadable)? {
        if entries.len() == MOST_FIELDS {
            let message = format!("the form has more than the limit of {MOST_FIELDS} fields");
            return Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, message));
        }
        entries.push(receive_field(field).await?);
    }
    Ok(entries)
}

async fn receive_field(field: Field<'_>) -> Result<Entry, Refusal> {
    let option = field.name().unwrap_or_default().to_owned();
    let file_name = field.file_name().map(String::from);
    match field.bytes().await {
        Ok(bytes) => Ok(Entry { option, file_name, bytes }),
        Err(multer::Error::FieldSizeExceeded { .. }) => {
            let name = printable(file_name.as_ref().unwrap_or(&option));
            Err(too_large(&name, LARGEST_FILE).of(&option))
        }
        Err(error) => Err(unreadable(error)),
    }
}

fn too_large(what: &str, limit: usize) -> Refusal {
    let message = format!("{what} is larger than the limit of {} MB", limit / MEGABYTE);
    Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, message)
}

fn unreadable(error: multer::Error) -> Refusal {
    match error {
        multer::Error::StreamSizeExceeded { .. } => too_large("the form", LARGEST_FORM),
        _ => Refusal::bad_request(format_args!("the form cannot be read: {error}")),
    }
}

impl Form {
    pub fn read(entries: Vec<Entry>) -> Result<Self, Refusal> {
        let mut entries = entries.into_iter();
        let command = entries.next().filter(|first| first.option == "command");
        let command = command.and_then(|first| Command::named(str::from_utf8(&first.bytes).ok()?));
        let command = command.filter(|command| QUESTIONS.contains(command)).ok_or_else(|| {
            Refusal::bad_request("the first field must be `command`: solve, fill or nest")
        })?;
        let mut form = Self { request: Request::new(command).sealed(), files: Vec::new() };
        for Entry { option, file_name, bytes } in entries {
            let text = match file_name {
                Some(name) => form.attach(&name, bytes),
                None => String::from_utf8(bytes.into()).map_err(Refusal::bad_request),
            };
            let text = text.map_err(|refusal| refusal.of(&option))?;
            if option != ATTACHMENT {
                form.request.set(&option, text)?;
            }
        }
        Ok(form)
    }

    /// Adds a file under its name without any folders, which is returned.
    fn attach(&mut self, name: &str, bytes: Bytes) -> Result<String, Refusal> {
        let name = printable(name.rsplit(['/', '\\']).next().unwrap_or_default());
        match self.files.iter().find(|file| file.name == name) {
            Some(earlier) if earlier.bytes == bytes => {}
            Some(_) => {
                let message = format!("two different files are named {name}; rename one");
                return Err(Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, message));
            }
            None => {
                self.request.attach(&name, &*bytes);
                self.files.push(Upload { name: name.clone(), bytes });
            }
        }
        Ok(name)
    }
}
