//! What a server refuses.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::client::{Server, answer, between, get, hand_in, post, send, split, submit};
use crate::{ASSIGNMENT, assignment, class, marks};

#[test]
fn a_link_opens_only_its_own_pages() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[1], "conic.a", "(7654321, 0)");
    submit(&server.teacher, &[("do", "release")]);
    let (url, own) = (&server.url, &server.links[0]);
    let secret = |link: &str| link.trim_end_matches('/').rsplit('/').next().unwrap().to_owned();
    for page in [
        format!("{url}t/{}/", secret(own)),
        format!("{url}s/{}/", secret(&server.teacher)),
        format!("{url}s/s002/"),
        format!("{url}e/conic"),
        format!("{own}gradebook.csv"),
        format!("{own}review"),
        format!("{own}feedback/s002.html"),
        format!("{own}../../week.db"),
    ] {
        assert_eq!(get(&page).status, 404, "{page}");
    }
    assert_eq!(post(url, "answer", &answer("conic.a", "1")).status, 404);
    for page in
        [url.clone(), own.clone(), format!("{own}e/conic?variant=s002"), format!("{own}feedback")]
    {
        let page = get(&page);
        let others = ["7654321".to_owned(), secret(&server.links[1]), secret(&server.teacher)];
        assert!(page.status == 200 && !others.iter().any(|text| page.body.contains(text)));
        assert!(
            page.head.contains("referrer-policy: no-referrer") && page.head.contains("no-store")
        );
        assert!(page.head.contains("default-src 'none'") && !page.head.contains("unsafe"));
    }
}

#[test]
fn another_site_can_neither_post_nor_read() {
    let folder = class();
    let named = ["--public-url", "http://127.0.0.1:1/x"];
    assert!(
        Server::start(folder.command(&[&ASSIGNMENT[..], &named].concat()), 3)
            .teacher
            .starts_with("http://127.0.0.1:1/x/t/")
    );
    let server = assignment(&folder);
    let (link, body) = (&server.links[0], answer("conic.c", "1").to_string());
    let posted = |headers: &[&str]| send("POST", &format!("{link}answer"), headers, &body).status;
    for headers in [
        &["Origin: https://other.example"][..],
        &["Origin: http://127.0.0.1:1"],
        &["Origin: null"],
        &["Sec-Fetch-Site: cross-site"],
        &["Sec-Fetch-Site: same-site", "Origin: null"],
        &["Host: other.example", "Origin: http://other.example"],
    ] {
        assert_eq!(posted(headers), 403, "{headers:?}");
    }
    assert!(marks(&folder).is_empty());
    assert_eq!(send("GET", link, &["Host: other.example"], "").status, 403);
    let preflight = send("OPTIONS", link, &["Origin: https://other.example"], "");
    assert!(preflight.status == 405 && !preflight.head.contains("access-control"));

    assert_eq!(posted(&[&format!("Origin: http://{}", split(link).0)]), 200);
    // Over plain HTTP a browser tells nothing of a form's origin, so the form's token must.
    let page = format!("{link}e/conic");
    let token = between(&get(&page).body, "name=\"token\" value=\"", "\"").to_owned();
    assert_eq!(send("POST", &page, &["Origin: null"], &format!("token={token}")).status, 200);
    assert_eq!(send("POST", &page, &["Origin: null"], "token=0").status, 403);
}

#[test]
fn typed_text_stays_text() {
    let folder = class();
    let server = assignment(&folder);
    let (link, teacher) = (&server.links[0], &server.teacher);
    let text = "</textarea><img src=x onerror=alert(1)> {{c(1/3)}} $\\text{<img}$ \" style=\"";
    let mut shown = vec![hand_in(link, "conic.a", text)["html"].to_string()];
    shown.push(post(link, "read", &answer("conic.a", text)).json()["html"].to_string());
    shown.push(get(&format!("{link}e/conic")).body);
    assert!(!shown.concat().contains("15/17"));
    submit(teacher, &[("do", "release")]);
    let pages =
        [format!("{link}feedback"), format!("{teacher}review"), format!("{teacher}class.html")];
    shown.extend(pages.map(|page| get(&page).body));
    assert!(shown.iter().all(|html| !html.contains("<img")));
    assert!(shown[2..].iter().all(|html| html.contains("&lt;img src=x")));
}

#[test]
fn bad_requests_get_a_clear_refusal() {
    let folder = class();
    let server = assignment(&folder);
    let url = format!("{}answer", server.links[0]);
    let body = |label, text: &str| answer(label, text).to_string();
    for (body, status, cause) in [
        ("{\"exercise\": \"conic\"}".to_owned(), 400, "missing field `part`"),
        ("\u{0}".to_owned(), 400, "line 1"),
        (body("cubic.a", "1"), 404, "`cubic`"),
        (body("conic.z", "1"), 404, "`z`"),
        (body("conic.a", &"1".repeat(20_000)), 413, "too long"),
        (body("conic.a", &"1".repeat(3_000_000)), 413, "too long"),
    ] {
        let reply = send("POST", &url, &[], &body);
        assert!(
            reply.status == status && reply.json()["error"].as_str().unwrap().contains(cause),
            "{reply:?}"
        );
    }
    assert!(marks(&folder).is_empty());
    let costly = post(&server.links[0], "read", &answer("conic.c", "9^9^9^9")).json();
    assert!(costly["read_as"].is_null() && costly["problem"].is_string());
}

#[test]
fn a_rate_is_limited_by_link() {
    let folder = class();
    let server = assignment(&folder);
    let ask = |link: &str| send("GET", &format!("{link}nothing"), &[], "");
    let refusal = (0..20_000).map(|_| ask(&server.links[0])).find(|reply| reply.status == 429);
    assert!(refusal.unwrap().head.contains("retry-after"));
    hand_in(&server.links[1], "conic.c", "1");
}

#[test]
fn a_stalled_connection_is_ended_and_holds_nobody_up() {
    let folder = class();
    let server = assignment(&folder);
    let (host, path) = split(&server.links[0]);
    let stalled = [
        "GET / HT".to_owned(),
        format!("POST {path}answer HTTP/1.1\r\nContent-Length: 9\r\n\r\n{{"),
    ];
    let stalled = stalled.map(|start| {
        let mut stream = TcpStream::connect(host).unwrap();
        stream.write_all(start.as_bytes()).unwrap();
        stream
    });
    hand_in(&server.links[0], "conic.c", "1");
    let replies = stalled.map(|mut stream| {
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    });
    assert!(replies[1].starts_with("HTTP/1.1 408"), "{replies:?}");
    assert!(replies[1].contains("connection: close"), "{replies:?}");
}

#[test]
fn a_refused_method_names_the_others_and_http_1_1_needs_one_host() {
    let folder = class();
    let server = assignment(&folder);
    assert!(send("PUT", &server.url, &[], "").head.contains("allow: GET, HEAD, POST"));
    for (rest, status) in
        [("1.1", "400"), ("1.0", "200"), ("1.1\r\nHost: localhost\r\nHost: localhost", "400")]
    {
        let (mut stream, mut reply) =
            (TcpStream::connect(split(&server.url).0).unwrap(), String::new());
        write!(stream, "GET / HTTP/{rest}\r\nConnection: close\r\n\r\n").unwrap();
        stream.read_to_string(&mut reply).unwrap();
        assert_eq!(&reply[9..12], status, "{rest}");
    }
}
