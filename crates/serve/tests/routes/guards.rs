//! What is refused.

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};

use roundel_job::{Command, LARGEST_FILE};
use roundel_serve::{Role, Server};

use crate::client::{Client, FORM_TYPE, Form};
use crate::{ENDLESS, QUICK};

const OWN_HOST: &str = "Host: localhost";

#[test]
fn every_route_needs_the_secret() {
    let client = Client::new(Role::Ask);
    client.run(Form::new(QUICK));
    let other = Client::new(Role::Ask).secret;
    assert!(other.len() == 32 && other != client.secret);
    for route in ["", "main.js", "setup", "state", "answer", "history", "download/json", "stop"] {
        for prefix in ["/", "//", "/SECRET0/", "/x/SECRET/", &format!("/{other}/")] {
            for method in ["GET", "POST"] {
                let response = client.send(&format!("{method} {prefix}{route}"), &[OWN_HOST], b"");
                response.refuses(403, "the whole address");
            }
        }
    }
    let bare = client.send("GET /SECRET", &[OWN_HOST], b"");
    assert_eq!(bare.header("location"), Some(&*format!("/{}/", client.secret)));
}

#[test]
fn a_foreign_host_is_refused_and_a_tunnel_is_not() {
    let client = Client::new(Role::Ask);
    assert!(client.host.starts_with("127.0.0.1:"));
    let ask = |headers: &[&str]| client.send("GET /SECRET/state", headers, b"");
    for host in ["shop.example", "localhost.example:80", "127.0.0.1.example", "localhost:x", ""] {
        ask(&[&format!("Host: {host}")]).refuses(403, "only at 127.0.0.1");
    }
    ask(&[]).refuses(403, "only at 127.0.0.1");
    ask(&[OWN_HOST, "Host: shop.example"]).refuses(403, "only at 127.0.0.1");
    for host in ["localhost:9000", "127.0.0.1:1", "[::1]:9000", "[::1]"] {
        assert_eq!(ask(&[&format!("Host: {host}"), &format!("Origin: http://{host}")]).status, 200);
    }
}

#[test]
fn a_foreign_origin_cannot_stop_a_run() {
    let client = Client::new(Role::Ask);
    client.post("job", Form::new(ENDLESS)).json();
    for origin in ["http://shop.example", "null", "http://localhost:81", "https://localhost"] {
        let origin = format!("Origin: {origin}");
        let response = client.send("POST /SECRET/stop", &[OWN_HOST, &origin], b"");
        response.refuses(403, "no other site");
        assert_eq!(response.header("access-control-allow-origin"), None);
    }
    client.get("stop").refuses(404, "nothing at this address");
    assert_eq!(client.get("state").json()["run"]["ended"], false);
}

#[test]
fn no_option_reaches_the_file_system() {
    let (client, folder) = (Client::new(Role::Ask), tempfile::tempdir().unwrap());
    let table = folder.path().join("parts.csv");
    std::fs::write(&table, "diameter,length,width\n2,10,10\n").unwrap();
    let (table, new) = (table.display(), folder.path().join("new.json"));
    for words in [
        format!("solve width=4 input={table}"),
        format!("{QUICK} start={table}"),
        format!("{QUICK} config={table}"),
        format!("solve diameters=2 container={}", new.with_extension("dxf").display()),
        format!("fill diameters=2 stock={table}"),
    ] {
        client.post("job", Form::new(&words)).refuses(422, "no such file was sent");
    }
    let stock = Form::new("nest diameters=2").file("stock", "stock.csv", format!("file\n{table}"));
    client.post("job", stock).refuses(422, "no such file was sent");
    for option in ["out", "log", "checkpoint"] {
        let form = Form::new(&format!("{QUICK} {option}={}", new.display()));
        assert_eq!(client.post("job", form).refuses(422, "needs files")["option"], option);
    }
    for command in Command::ALL.iter().map(|command| command.name()).skip(3) {
        client.post("job", Form::new(command)).refuses(400, "solve, fill or nest");
    }

    client.run(Form::new(QUICK));
    client.get(&format!("download/json?out={}", new.display())).refuses(400, "only the options");
    for route in ["../Cargo.toml", "style/../main.js", "download/..%2Fx.json", "sent/0"] {
        assert_eq!(client.get(route).status, 404, "{route}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_file_name_stays_text_in_a_header() {
    let client = Client::new(Role::Ask);
    let form = Form::new("solve width=4 steps=1").file("input", "../<b>Ø; x='.csv", "diameter\n2");
    let run = client.run(form);
    assert_eq!(run["files"][0], "<b>Ø; x='.csv");
    for (route, name) in [
        ("sent/0", "%3Cb%3E%C3%98%3B%20x%3D%27.csv"),
        ("download/svg", "-b-%C3%98--x---packed.svg"),
    ] {
        let response = client.get(route);
        let disposition = format!("attachment; filename*=UTF-8''{name}");
        assert_eq!(response.header("content-disposition"), Some(&*disposition));
        assert_eq!(response.header("content-type"), Some("application/octet-stream"));
    }
}

#[test]
fn uploads_past_the_limits_are_refused() {
    let client = Client::new(Role::Ask);
    // No byte of this body is sent, so the refusal cannot have waited for it.
    let headers = [OWN_HOST, FORM_TYPE, "Content-Length: 5000000000"];
    client.send("POST /SECRET/job", &headers, b"").refuses(413, "limit of 161 MB");
    let large = Form::new("solve").file("input", "big.csv", vec![b'1'; LARGEST_FILE + 1]);
    let refusal =
        client.post("parts", large).refuses(413, "big.csv is larger than the limit of 80");
    assert_eq!(refusal["option"], "input");
    client.post("job", Form::new("solve diameters=200001x1 width=9")).refuses(422, "200000");
    let fields = format!("solve{}", " gap=1".repeat(1000));
    client.post("job", Form::new(&fields)).refuses(413, "1000 fields");
}

#[test]
fn a_broken_form_is_refused() {
    let client = Client::new(Role::Ask);
    let send = |media_type| {
        client.send("POST /SECRET/job", &[OWN_HOST, media_type, "Content-Length: 2"], b"{}")
    };
    send("Content-Type: application/json").refuses(400, "multipart/form-data");
    send(FORM_TYPE).refuses(400, "cannot be read");
    client.post("job", Form::new("solve colour=red")).refuses(422, "no option `colour`");
    let twins = Form::new("nest").file("input", "a.csv", "d\n2").file("stock", "a.csv", "d\n9");
    client.post("job", twins).refuses(422, "two different files are named a.csv");
}

#[test]
fn a_second_job_is_told_to_wait() {
    let client = Client::new(Role::Ask);
    client.post("job", Form::new(ENDLESS)).json();
    client.post("job", Form::new(QUICK)).refuses(409, "one job runs at a time");
    client.stop().json();
    client.ending();
    assert_eq!(client.run(Form::new(QUICK))["headline"][0], "length 4");
}

#[test]
fn stalled_browsers_hold_up_neither_the_run_nor_others() {
    let client = Client::new(Role::Ask);
    client.post("job", Form::new("solve diameters=60000x1 width=300 threads=1 time=1h")).json();
    let _never_read = client.begin("GET /SECRET/answer", &[OWN_HOST]);
    let headers = [OWN_HOST, FORM_TYPE, "Content-Length: 900"];
    let mut half_sent = client.begin("POST /SECRET/job", &headers);
    half_sent.write_all(b"--").unwrap();
    drop(client.begin("GET /SECRET/state?phase=1&wait=30000", &[OWN_HOST]));

    client.stop().json();
    assert_eq!(client.ending()["ended"], true);
    assert_eq!(client.run(Form::new(QUICK))["headline"][0], "length 4");
}

#[test]
fn a_taken_port_names_the_option() {
    let holder = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = holder.local_addr().unwrap().port();
    let message = Server::open(port, Role::Ask).err().unwrap().to_string();
    assert!(message.contains(&format!("port {port}")) && message.contains("--port"), "{message}");
}
