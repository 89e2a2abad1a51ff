//! A made-up class types at once into an assignment on this machine, and waits for its readings.
//!
//! Each student has a connection and a variant of their own. They pause for a third of a second
//! on average, which is about the fastest that the page asks, and every fifth reading is drawn.
//! They store a draft every two seconds, as the page does, and hand in at the end.
//! A wait is counted from when its request was due, so a slow reply cannot hide the later ones.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

const STUDENTS: usize = 500;
const READINGS: u32 = 45;
const READINGS_PER_DRAFT: u32 = 6;
const PAUSE: Duration = Duration::from_millis(333);

const EXERCISE: &str = r#"
    statement = "The curve has the polygon {{polygon(c)}}."
    [random]
    p = "1..1000"
    q = "1..1000"
    [given]
    c = "bezier({(0, 0), (p, q), (4, 0), (5, 1)})"
    [[part]]
    id = "a"
    answer = "polygon(elevate(c))"
"#;

/// A connection that stays open, as a browser's does.
struct Client {
    stream: BufReader<TcpStream>,
    path: String,
}

impl Client {
    fn connect(link: &str) -> Client {
        let (host, path) = link["http://".len()..].split_once('/').unwrap();
        let stream = TcpStream::connect(host).unwrap();
        stream.set_nodelay(true).unwrap();
        Client { stream: BufReader::new(stream), path: path.to_owned() }
    }

    /// Asks for a reading. This and the next tell whether the reply has status 200.
    fn read(&mut self, answer: &str, draw: bool) -> bool {
        let body = json!({"exercise": "own", "part": "a", "answer": answer, "draw": draw});
        self.post("read", &body.to_string())
    }

    /// Posts the page's form as its script does, which stores a draft.
    fn sync(&mut self, answer: &str, more: &[(&str, &str)]) -> bool {
        let mut form = form_urlencoded::Serializer::new(String::new());
        form.extend_pairs([("page", "1"), ("answer:a", answer)]).extend_pairs(more);
        self.post("e/own?as=json", &form.finish())
    }

    fn post(&mut self, route: &str, body: &str) -> bool {
        let (path, length) = (&self.path, body.len());
        let request = format!(
            "POST /{path}{route} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n{body}"
        );
        self.stream.get_mut().write_all(request.as_bytes()).unwrap();
        let head = self.stream.by_ref().lines().map(Result::unwrap);
        let head: Vec<_> = head.take_while(|line| !line.is_empty()).collect();
        let length = head.iter().find_map(|line| line.strip_prefix("content-length: ")).unwrap();
        self.stream.read_exact(&mut vec![0; length.parse().unwrap()]).unwrap();
        head[0].contains(" 200 ")
    }
}

/// One student's waits. They type a polygon a few letters at a time, and hand in the last text.
fn type_answer(link: &str, student: usize, start: Instant) -> Vec<Duration> {
    let mut client = Client::connect(link);
    let vertices = (0..5).map(|i| format!("({}/4, {})", student + i, 3 * i));
    let vertices: Vec<_> = vertices.collect();
    let text = vertices.join(", ");
    let offset = PAUSE.mul_f64(student as f64 / STUDENTS as f64);
    let waits = (1..=READINGS).map(|reading| {
        let due = start + offset + PAUSE * reading;
        thread::sleep(due.saturating_duration_since(Instant::now()));
        let draw = reading % 5 == 0;
        let typed = if draw {
            vertices[..(5 * reading).div_ceil(READINGS) as usize].join(", ")
        } else {
            text[..text.len() * reading as usize / READINGS as usize].to_owned()
        };
        assert!(client.read(&typed, draw));
        let wait = due.elapsed();
        if (student as u32 + reading).is_multiple_of(READINGS_PER_DRAFT) {
            assert!(client.sync(&typed, &[]));
        }
        wait
    });
    let waits = waits.collect();
    assert!(client.sync(&text, &[("answer", "a")]));
    waits
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let roster: String = (0..=STUDENTS).map(|n| format!("s{n:03}\n")).collect();
    std::fs::write(folder.path().join("own.toml"), EXERCISE).unwrap();
    std::fs::write(folder.path().join("roster.txt"), roster).unwrap();
    let mut server = Command::new(env!("CARGO_BIN_EXE_casteljau"))
        .args("serve own.toml --roster roster.txt --data own.db --listen 0 --json".split(' '))
        .current_dir(folder.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let lines = BufReader::new(server.stdout.take().unwrap()).lines().skip(1);
    let link = |line: String| {
        serde_json::from_str::<Value>(&line).unwrap()["link"].as_str().unwrap().to_owned()
    };
    let links: Vec<_> = lines.take(STUDENTS + 1).map(|line| link(line.unwrap())).collect();

    println!(
        "{STUDENTS} students{:>22}{:>10}{:>10}{:>10}{:>13}",
        "readings", "median", "99%", "longest", "peak memory"
    );
    for (name, has_costly) in [("typing", false), ("beside costly answers", true)] {
        let start = Instant::now() + Duration::from_secs(1);
        let mut waits: Vec<_> = thread::scope(|scope| {
            for _ in 0..if has_costly { 4 } else { 0 } {
                scope.spawn(|| {
                    let mut client = Client::connect(&links[STUDENTS]);
                    while Instant::now() < start + PAUSE * READINGS {
                        client.read("(7^300000/11^200000, 0), (13^200000/3^400000, 0)", false);
                        thread::sleep(PAUSE / 10);
                    }
                });
            }
            let students = links[..STUDENTS].iter().enumerate();
            let students: Vec<_> = students
                .map(|(n, link)| scope.spawn(move || type_answer(link, n, start)))
                .collect();
            students.into_iter().flat_map(|student| student.join().unwrap()).collect()
        });
        waits.sort();
        let [median, most, longest] =
            [50, 99, 100].map(|share| waits[(waits.len() - 1) * share / 100]);
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", server.id())).unwrap_or_default();
        let peak =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim();
        println!(
            "{name:26}{:>8}{median:>10.1?}{most:>10.1?}{longest:>10.1?}{peak:>13}",
            waits.len()
        );
    }
    server.kill().unwrap();
    server.wait().unwrap();
}
