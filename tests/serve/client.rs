//! A running server, and a client plain enough to send any header.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

/// A server on a free port of this machine, which is killed when this is dropped.
pub struct Server {
    child: Child,
    pub url: String,
    pub teacher: String,
    pub links: Vec<String>,
}

impl Server {
    /// Runs a command, and waits for its URL and for the links of so many students.
    pub fn start(mut command: Command, students: usize) -> Server {
        let command = command.args(["--listen", "127.0.0.1:0", "--json"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let lines = lines.map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
        let lines: Vec<_> =
            lines.skip_while(|line| line.get("url").is_none()).take(1 + students).collect();
        let mut server =
            Server { child, url: String::new(), teacher: String::new(), links: Vec::new() };
        assert_eq!(lines.len(), 1 + students, "{}", server.kill());
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        (server.url, server.teacher) = (text(&lines[0]["url"]), text(&lines[0]["teacher"]));
        server.links = lines[1..].iter().map(|line| text(&line["link"])).collect();
        server
    }

    /// Kills it with no chance to tidy up, and gives what it wrote on standard error.
    pub fn kill(&mut self) -> String {
        let _ = self.child.kill();
        self.child.wait().unwrap();
        let mut notes = String::new();
        if let Some(mut stderr) = self.child.stderr.take() {
            stderr.read_to_string(&mut notes).unwrap();
        }
        notes
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}

#[derive(Debug)]
pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Response {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

/// The host and the path of a URL.
pub fn split(url: &str) -> (&str, &str) {
    let rest = url.strip_prefix("http://").unwrap();
    rest.split_at(rest.find('/').unwrap())
}

pub fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let found = text.split_once(before).and_then(|(_, rest)| rest.split_once(after));
    found.unwrap_or_else(|| panic!("no `{before}` in {text}")).0
}

/// Sends a request, or gives `None` if the server has gone. A header replaces ours of that name.
pub fn try_send(method: &str, url: &str, headers: &[&str], body: &str) -> Option<Response> {
    let (host, path) = split(url);
    let mut head = format!(
        "{method} {path} HTTP/1.1\r\nConnection: close\r\nContent-Length: {}\r\n",
        body.len()
    );
    if !headers.iter().any(|header| header.starts_with("Host:")) {
        head += &format!("Host: {host}\r\n");
    }
    head.extend(headers.iter().flat_map(|header| [header, "\r\n"]));
    let mut stream = TcpStream::connect(host).ok()?;
    stream.write_all(format!("{head}\r\n{body}").as_bytes()).ok()?;
    let mut reply = String::new();
    stream.read_to_string(&mut reply).ok()?;
    let (head, body) = reply.split_once("\r\n\r\n")?;
    Some(Response {
        status: head[9..12].parse().unwrap(),
        head: head.to_owned(),
        body: body.to_owned(),
    })
}

pub fn send(method: &str, url: &str, headers: &[&str], body: &str) -> Response {
    try_send(method, url, headers, body).unwrap()
}

pub fn get(url: &str) -> Response {
    send("GET", url, &["Accept: text/html"], "")
}

/// The body that the routes take, for a part named as `exercise.part`.
pub fn answer(label: &str, text: &str) -> Value {
    let (exercise, part) = label.rsplit_once('.').unwrap();
    json!({ "exercise": exercise, "part": part, "answer": text })
}

pub fn post(base: &str, route: &str, body: &Value) -> Response {
    send("POST", &format!("{base}{route}"), &["Content-Type: application/json"], &body.to_string())
}

/// Hands an answer in, and gives the reply.
pub fn hand_in(link: &str, label: &str, text: &str) -> Value {
    let response = post(link, "answer", &answer(label, text));
    assert_eq!(response.status, 200, "{response:?}");
    response.json()
}

/// Posts a form as a browser does from one of our pages.
pub fn submit(url: &str, fields: &[(&str, &str)]) -> Response {
    let body = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
    send("POST", url, &["Accept: text/html", "Origin: null", "Sec-Fetch-Site: same-origin"], &body)
}
