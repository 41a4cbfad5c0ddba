//! HTTP by hand, so that a test can send what no browser would.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use roundel_serve::{Role, Server};
use serde_json::Value;

const BOUNDARY: &str = "-roundel-test-";
pub const FORM_TYPE: &str = "Content-Type: multipart/form-data; boundary=-roundel-test-";
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    pub server: Server,
    pub host: String,
    pub secret: String,
}

#[derive(Debug)]
pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

/// A form's body.
#[derive(Clone)]
pub struct Form(Vec<u8>);

impl Form {
    /// From a command and its options: `solve width=4 time=1s`.
    pub fn new(words: &str) -> Self {
        let field = |word| str::split_once(word, '=').unwrap_or(("command", word));
        let add = |form: Self, (name, text): (&str, &str)| form.add(&format!("\"{name}\""), text);
        words.split(' ').map(field).fold(Self(Vec::new()), add)
    }

    pub fn file(self, option: &str, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.add(&format!("\"{option}\"; filename=\"{name}\""), content)
    }

    fn add(mut self, name: &str, content: impl AsRef<[u8]>) -> Self {
        write!(self.0, "--{BOUNDARY}\r\nContent-Disposition: form-data; name={name}\r\n\r\n")
            .unwrap();
        self.0.extend([content.as_ref(), b"\r\n"].concat());
        self
    }
}

impl Client {
    pub fn new(role: Role) -> Self {
        let server = Server::open(0, role).unwrap();
        let pieces: Vec<String> = server.address().split('/').map(String::from).collect();
        Self { server, host: pieces[2].clone(), secret: pieces[3].clone() }
    }

    /// Sends a request's first line and headers, and leaves the connection open.
    pub fn begin(&self, target: &str, headers: &[&str]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let target = target.replace("SECRET", &self.secret);
        let headers: String = headers.iter().map(|header| format!("{header}\r\n")).collect();
        let head = format!("{target} HTTP/1.1\r\nConnection: close\r\n{headers}\r\n");
        stream.write_all(head.as_bytes()).unwrap();
        stream
    }

    /// `SECRET` in the target stands for the secret.
    pub fn send(&self, target: &str, headers: &[&str], body: &[u8]) -> Response {
        let mut stream = self.begin(target, headers);
        // A refusal may come before the body has been taken, and the connection then be reset.
        let _ = stream.write_all(body);
        let mut bytes = Vec::new();
        let _ = stream.read_to_end(&mut bytes);
        let end = bytes.windows(4).position(|end| end == b"\r\n\r\n").expect("a response");
        let head = String::from_utf8(bytes[..end].into()).unwrap();
        let status = head.split(' ').nth(1).unwrap().parse().unwrap();
        Response { status, head, body: bytes.split_off(end + 4) }
    }

    pub fn get(&self, route: &str) -> Response {
        self.send(&format!("GET /SECRET/{route}"), &["Host: localhost"], b"")
    }

    pub fn post(&self, route: &str, form: Form) -> Response {
        let body = [form.0, format!("--{BOUNDARY}--\r\n").into()].concat();
        let length = format!("Content-Length: {}", body.len());
        self.send(&format!("POST /SECRET/{route}"), &["Host: localhost", FORM_TYPE, &length], &body)
    }

    pub fn stop(&self) -> Response {
        self.send("POST /SECRET/stop", &["Host: localhost"], b"")
    }

    /// The run's state once it has ended.
    pub fn ending(&self) -> Value {
        let mut state = self.get("state").json();
        while state["run"]["ended"] == false {
            state = self.get(&format!("state?phase={}&wait=30000", state["phase"])).json();
        }
        state["run"].take()
    }

    /// Runs a job to its end.
    pub fn run(&self, form: Form) -> Value {
        self.post("job", form).json();
        self.ending()
    }
}

impl Response {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", String::from_utf8_lossy(&self.body));
        serde_json::from_slice(&self.body).unwrap()
    }

    /// Asserts a refusal with this status and these words, and returns it.
    #[track_caller]
    pub fn refuses(&self, status: u16, words: &str) -> Value {
        let refusal: Value = serde_json::from_slice(&self.body).unwrap();
        let has_words = refusal["error"].as_str().is_some_and(|error| error.contains(words));
        assert!(self.status == status && has_words, "{}: {refusal}", self.status);
        refusal
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }
}
