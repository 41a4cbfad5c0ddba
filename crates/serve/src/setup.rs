//! What the form is told: the options and limits of a job, and the parts that it has sent.

use roundel_job::{Command, Form, LARGEST_FILE, PartRow, Request, Setting};
use serde_json::{Map, Value, json};

use crate::desk::Role;
use crate::reply::Refusal;

/// What a form can ask.
pub(crate) const QUESTIONS: [Command; 3] = [Command::Solve, Command::Fill, Command::Nest];
/// Further rows of parts are counted and not shown.
const MOST_ROWS: usize = 500;

pub(crate) fn describe(role: Role) -> Value {
    let options = |command: Command| (command.name().into(), command.settings().map(option).collect());
    let options: Map<String, Value> = QUESTIONS.into_iter().map(options).collect();
    json!({"asks": role == Role::Ask, "largestFile": LARGEST_FILE, "options": options})
}

fn option(setting: &Setting) -> Value {
    json!({
        "name": setting.name,
        "help": setting.help,
        "heading": setting.heading,
        "isSwitch": setting.form == Form::Switch,
        "isRepeated": setting.form == Form::Repeated,
        "isFile": setting.names_a_file(),
    })
}

/// The parts of a request, as the job would read them.
pub(crate) fn parts(request: &Request) -> Result<Value, Refusal> {
    let parts = request.parts()?;
    let row = |PartRow { label, diameter, bore, quantity, .. }: &PartRow| {
        let (diameter, bore) = (diameter.to_string(), bore.as_ref().map(ToString::to_string));
        json!({"label": label, "diameter": diameter, "bore": bore, "quantity": quantity})
    };
    Ok(json!({
        "rows": parts.rows.iter().take(MOST_ROWS).map(row).collect::<Value>(),
        "rowCount": parts.rows.len(),
        "total": parts.rows.iter().map(|row| row.quantity).sum::<Option<usize>>(),
        "unit": parts.unit,
        "notes": parts.notes,
    }))
}
