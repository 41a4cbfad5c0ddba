//! What the form is told: the options and limits of a job, and the parts that it has sent.

use roundel_job::{Command, Decimal, Form, LARGEST_FILE, Preview, Request, Setting};
use serde_json::{Map, Value, json};

use crate::desk::Role;
use crate::form::QUESTIONS;
use crate::reply::Refusal;

/// Further rows of parts are counted and not shown.
const MOST_ROWS: usize = 500;

pub(crate) fn describe(role: Role) -> Value {
    let options =
        |command: Command| (command.name().into(), command.settings().map(option).collect());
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
    let Preview { order, is_unlimited, notes } = Preview::of(request)?;
    let quantities =
        || order.parts().iter().map(|part| part.quantity().limit().filter(|_| !is_unlimited));
    let across = |radius: &Decimal| (radius + radius).to_string();
    let rows = order.parts().iter().zip(quantities()).take(MOST_ROWS).map(|(part, quantity)| {
        let item = part.item();
        let (diameter, bore) = (across(item.radius()), item.inner_radius().map(across));
        json!({"label": item.label(), "diameter": diameter, "bore": bore, "quantity": quantity})
    });
    Ok(json!({
        "rows": rows.collect::<Value>(),
        "rowCount": order.parts().len(),
        "total": quantities().sum::<Option<usize>>(),
        "unit": order.unit(),
        "notes": notes,
    }))
}
