//! What is served.

use std::fs;
use std::io::Cursor;
use std::path::Path;

use roundel_job::{Answer, Command, Job, Request};
use roundel_serve::Role;
use serde_json::json;

use crate::client::{Client, Form};
use crate::{ENDLESS, QUICK};

fn downloaded(client: &Client) -> Answer {
    Answer::read(&client.get("download/json").body, "download").unwrap()
}

#[test]
fn every_file_of_the_page_is_built_in_and_may_load_nothing_from_elsewhere() {
    let (client, page) =
        (Client::new(Role::Ask), Path::new(env!("CARGO_MANIFEST_DIR")).join("page"));
    let mut paths = vec![page.clone()];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let route = path.strip_prefix(&page).unwrap().to_str().unwrap().replace('\\', "/");
        let response = client.get(&route);
        assert!(response.body == fs::read(&path).unwrap(), "{route} is missing in assets.rs");
        let policy = response.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'self';"));
    }
    assert_eq!(client.get("").header("content-type"), Some("text/html; charset=utf-8"));
}

#[test]
fn parts_are_shown_back_before_any_container() {
    let client = Client::new(Role::Ask);
    let table = "Part;Radius (mm);Qty\nlid;31,25;4\nspare;5;0\nwasher;4;120\n";
    for question in ["solve", "fill", "nest"] {
        let parts = client.post("parts", Form::new(question).file("input", "a.csv", table)).json();
        let lid = json!({"label": "lid", "diameter": "62.5", "bore": null, "quantity": 4});
        assert_eq!(parts["rows"][0], lid);
        assert_eq!([&parts["rowCount"], &parts["total"]], [2, 124]);
        assert_eq!(parts["unit"], "mm");
        assert!(parts["notes"][0].as_str().unwrap().contains("quantity"), "{parts}");
    }
    assert!(client.post("parts", Form::new("fill diameters=100")).json()["total"].is_null());
}

#[test]
fn an_error_names_its_field_and_row() {
    let client = Client::new(Role::Ask);
    let table = Form::new("solve width=9").file("input", "a.csv", "diameter\n2\nbig\n");
    let refusal = client.post("job", table).refuses(422, "a.csv, row 3");
    assert_eq!(json!([refusal["option"], refusal["row"]]), json!(["input", 3]));
    let refusal = client.post("job", Form::new(&format!("{QUICK} gap=-1"))).refuses(422, "--gap");
    assert_eq!(refusal["option"], "gap");
    assert!(client.get("state").json()["run"].is_null());
    client.get("answer").refuses(404, "no job");
}

#[test]
fn each_question_ends_in_a_valid_download() {
    let client = Client::new(Role::Ask);
    let run = client.run(Form::new(QUICK));
    assert_eq!(
        run["commandLine"],
        "roundel solve --diameters 4x2 --width 4 --threads 1 --steps 20"
    );
    assert_eq!(client.get("answer").json()["container"]["length"], 4);
    assert_eq!(client.get("history").json().as_array().unwrap().last().unwrap()["best"], 4.0);
    assert!(client.server.unsaved_answer().is_some());
    assert_eq!(downloaded(&client).headline()[0], "length 4");
    assert!(client.server.unsaved_answer().is_none());
    assert!(client.get("download/png").body.starts_with(b"\x89PNG"));
    client.get("download/pdf").refuses(422, "unknown output format");

    client.run(Form::new("fill diameters=2 stock=6x4 threads=1 steps=20"));
    assert_eq!(downloaded(&client).solution().parts(), 6);

    client.run(Form::new("nest diameters=13x2 stock=6x4 threads=1 steps=20"));
    assert_eq!(downloaded(&client).solution().pieces(), 3);
}

#[test]
fn a_plans_cutting_files_come_as_one_archive() {
    let client = Client::new(Role::Ask);
    client.run(Form::new("nest diameters=2x4,3.9 stock=4x4 threads=1 steps=20"));
    let response = client.get("download/dxf?dxf-version=r12");
    assert!(response.header("content-disposition").unwrap().ends_with("parts-packed-dxf.zip"));
    let mut archive = zip::ZipArchive::new(Cursor::new(response.body)).unwrap();
    assert_eq!(archive.len(), 2);
    let text = std::io::read_to_string(archive.by_name("parts-packed-2.dxf").unwrap()).unwrap();
    assert!(text.contains("AC1009") && text.contains("CIRCLE"));
}

#[test]
fn stopping_keeps_the_best() {
    let client = Client::new(Role::Ask);
    client.post("job", Form::new(ENDLESS)).json();
    let early = downloaded(&client);
    client.stop().json();
    let run = client.ending();
    assert!(run["summary"].to_string().contains("interrupt"), "{run}");
    assert!(!early.is_better_than(&downloaded(&client)));
    assert_eq!(client.get("answer").json()["run"]["stopped_by"], "interrupt");
}

#[test]
fn a_watched_run_shows_its_workers_and_takes_no_job() {
    let client = Client::new(Role::Watch);
    let mut request = Request::new(Command::Solve).sealed();
    for (option, text) in ENDLESS.split(' ').filter_map(|word| word.split_once('=')) {
        request.set(option, text).unwrap();
    }
    let running = Job::prepare(&request).unwrap().start().unwrap();
    client.server.show(&request, &["a note".into()], running.watch());
    (0..30).for_each(|number| client.server.warn(&format!("warning {number}")));

    assert_eq!(client.get("setup").json()["asks"], false);
    client.post("job", Form::new(QUICK)).refuses(409, "only watches");
    let run = &client.get("state").json()["run"];
    assert_eq!([&run["notes"][0], &run["warnings"][0]], ["a note", "warning 10"]);
    assert_eq!(run["budget"], 3600.0);
    assert_eq!(run["workers"].as_array().unwrap().len(), 1);

    client.stop().json();
    client.server.conclude(&running.finish());
    assert_eq!(client.ending()["progress"].as_f64().map(|share| share < 1.0), Some(true));
}
