//! `weiyi terms crawl`, against servers that the tests start on loopback.

use crate::mining::pairs;
use crate::user::{Outcome, User};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const PHOTOSYNTHESIS: &str = "<p>植物依靠<b>光合作用</b>（photosynthesis）生长。</p>";
const ENTROPY: &str = "<p>这个量叫做<b>信息熵</b>（information entropy）。</p>";

struct Request {
    path: String,
    head: String,
    time: Instant,
}

struct Server {
    root: String,
    requests: Arc<Mutex<Vec<Request>>>,
}

impl Server {
    /// Answers each path with the bytes given for it, with silence if they are none, or with 404.
    fn start(pages: Vec<(&'static str, Vec<u8>)>) -> Server {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let root = format!("http://{}", listener.local_addr().unwrap());
        let server = Server { root, requests: Arc::default() };
        let requests = server.requests.clone();
        std::thread::spawn(move || {
            let mut silent = Vec::new();
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head = Vec::from_iter(lines.take_while(|line| !line.is_empty())).join("\n");
                let path = head.split(' ').nth(1).unwrap_or_default().to_owned();
                let page = pages.iter().find(|page| page.0 == path).map(|page| page.1.clone());
                requests.lock().unwrap().push(Request { path, head, time: Instant::now() });
                match page.unwrap_or_else(|| reply(404, "", "")) {
                    page if page.is_empty() => silent.push(stream),
                    // The crawler hangs up on a page that is too large.
                    page => drop(stream.write_all(&page)),
                }
            }
        });
        server
    }

    fn paths(&self) -> Vec<String> {
        self.requests.lock().unwrap().iter().map(|request| request.path.clone()).collect()
    }

    fn arguments(&self, flags: &str) -> String {
        format!("terms crawl {}/ --rate 100 {flags}", self.root)
    }

    fn crawl(&self, flags: &str) -> Outcome {
        User::new().run(&self.arguments(flags), "")
    }
}

/// The pairs of a crawl that ended well, and warned of these things and no others.
#[track_caller]
fn found(outcome: Outcome, warnings: &[&str]) -> Vec<String> {
    let own: Vec<_> = outcome.err.lines().filter(|line| line.starts_with("warning: ")).collect();
    let are_expected =
        own.len() == warnings.len() && own.iter().zip(warnings).all(|(a, b)| a.contains(b));
    assert!(outcome.code == Some(0) && are_expected, "{outcome:#?}");
    pairs(&outcome.out)
}

fn reply(status: u16, headers: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let length = body.as_ref().len();
    let head = format!("HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {length}\r\n");
    [head.as_bytes(), headers.as_bytes(), b"\r\n", body.as_ref()].concat()
}

fn html(body: impl AsRef<[u8]>) -> Vec<u8> {
    reply(200, "Content-Type: text/html\r\n", body)
}

fn links(targets: &[&str]) -> String {
    targets.iter().map(|target| format!("<a href='{target}'>链接</a>")).collect()
}

fn redirect(location: &str) -> Vec<u8> {
    reply(302, &format!("Location: {location}\r\n"), "")
}

#[test]
fn pages_are_mined_in_any_encoding() {
    let gbk = |text: &str| encoding_rs::GBK.encode(text).0.into_owned();
    let big5 = encoding_rs::BIG5.encode("<meta charset=big5><b>記憶體</b>（memory）").0;
    let server = Server::start(vec![
        ("/", html(links(&["header", "meta#top", "/x/../错", "meta", "a.png", "mailto:a@b"]))),
        ("/header", reply(200, "Content-Type: text/html; charset=GBK\r\n", gbk(PHOTOSYNTHESIS))),
        ("/meta", html(big5)),
        ("/%E9%94%99", reply(200, "Content-Type: text/html; charset=utf-8\r\n", gbk(ENTROPY))),
    ]);
    let expected = ["信息熵=information entropy", "光合作用=photosynthesis", "記憶體=memory"];
    assert_eq!(found(server.crawl(""), &[]), expected);
    assert_eq!(server.paths(), ["/robots.txt", "/", "/header", "/meta", "/%E9%94%99"]);
    assert!(server.requests.lock().unwrap().iter().all(|it| it.head.contains("gent: Weiyi/")));
}

#[test]
fn the_budget_goes_to_the_folder_that_yields() {
    let news = || html("今天天气很好。".repeat(30));
    let server = Server::start(vec![
        ("/", html(links(&["news/1", "news/2", "news/3", "wiki/1", "wiki/2", "wiki/3"]))),
        ("/news/1", news()),
        ("/news/2", news()),
        ("/wiki/1", html(PHOTOSYNTHESIS)),
        ("/wiki/2", html(ENTROPY)),
    ]);
    assert_eq!(found(server.crawl("--pages 5"), &[]).len(), 2);
    assert_eq!(server.paths()[2..], ["/news/1", "/wiki/1", "/wiki/2", "/wiki/3"]);
}

#[test]
fn no_link_or_redirect_leaves_the_hosts_or_evades_robots() {
    let other = Server::start(vec![("/", html(ENTROPY))]);
    let away = format!("{}/", other.root);
    let server = Server::start(vec![
        ("/robots.txt", redirect("/rules")),
        ("/rules", reply(200, "", "User-agent: *\nDisallow: /private\n")),
        ("/", html(links(&[&away, "private/1", "away", "sly", "loop", "moved"]))),
        ("/away", redirect(&away)),
        ("/sly", redirect("/%70rivate/2")),
        ("/loop", redirect("/loop")),
        ("/moved", redirect("here")),
        ("/here", html(PHOTOSYNTHESIS)),
    ]);
    // The other server stands in for a proxy too.
    let user = User::new();
    let mut command = user.command(&server.arguments(""));
    command
        .env("ALL_PROXY", &away)
        .env("http_proxy", &away)
        .env_remove("NO_PROXY")
        .env_remove("no_proxy");
    assert_eq!(found(Outcome::of(&mut command, ""), &[]), ["光合作用=photosynthesis"]);
    assert_eq!(server.paths()[2..], ["/", "/away", "/sly", "/loop", "/moved", "/here"]);
    assert!(other.paths().is_empty());
    assert_eq!(found(server.crawl(&away), &[]).len(), 2);
}

#[test]
fn a_robots_file_that_cannot_be_read_forbids_everything() {
    let other = Server::start(Vec::new());
    for answer in [reply(500, "", ""), reply(429, "", ""), redirect(&other.root)] {
        let server = Server::start(vec![("/robots.txt", answer), ("/", html(ENTROPY))]);
        let Outcome { code, err, .. } = server.crawl("");
        assert!(code == Some(1) && err.contains("its robots.txt"), "{err}");
        assert_eq!(server.paths(), ["/robots.txt"]);
    }
    assert!(other.paths().is_empty());
}

#[test]
fn a_page_s_own_wishes_are_kept() {
    let server = Server::start(vec![
        ("/", html(links(&["a", "b"]) + "<a rel='ugc nofollow' href=x>链接</a>")),
        ("/a", html(format!("<meta name=ROBOTS content='NOFOLLOW'>{ENTROPY}{}", links(&["y"])))),
        ("/b", reply(200, "X-Robots-Tag: noindex\r\n", PHOTOSYNTHESIS)),
    ]);
    assert_eq!(found(server.crawl(""), &[]), ["信息熵=information entropy"]);
    assert_eq!(server.paths()[1..], ["/", "/a", "/b"]);
}

#[test]
fn every_request_waits_for_the_rate_and_the_crawl_delay() {
    for (rules, rate) in [("", "5"), ("User-agent: weiyi\nCrawl-delay: 0.2", "100")] {
        let server = Server::start(vec![
            ("/robots.txt", reply(200, "", rules)),
            ("/", redirect("/a")),
            ("/a", html(links(&["b"]))),
        ]);
        User::new().run(&format!("terms crawl {} --rate {rate} --quiet", server.root), "").quiet();
        let requests = server.requests.lock().unwrap();
        let gaps: Vec<_> = requests.windows(2).map(|two| two[1].time - two[0].time).collect();
        assert!(gaps.len() == 3 && gaps.iter().all(|gap| gap.as_millis() >= 200), "{gaps:?}");
    }
}

#[test]
fn a_page_that_is_too_large_or_too_slow_is_passed_over() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(format!("{ENTROPY}{}", " ".repeat(1 << 20)).as_bytes()).unwrap();
    let server = Server::start(vec![
        ("/", html(links(&["large", "slow", "good"]))),
        ("/large", reply(200, "Content-Encoding: gzip\r\n", packed.finish().unwrap())),
        ("/slow", Vec::new()),
        ("/good", html(PHOTOSYNTHESIS)),
    ]);
    let outcome = server.crawl("--page-size 1M --timeout 2");
    assert_eq!(found(outcome, &["/slow: not read: timeout"]), ["光合作用=photosynthesis"]);
    let user = User::new();
    let found =
        user.run(&format!("terms crawl {}/large --rate 100 --quiet", server.root), "").quiet();
    assert_eq!(pairs(&found), ["信息熵=information entropy"]);
}

#[test]
fn a_server_that_asks_for_a_rest_gets_one() {
    let server = Server::start(vec![("/", html(links(&["a", "b"]))), ("/a", reply(429, "", ""))]);
    found(server.crawl(""), &["asks for a rest", "/a: not read: status 429"]);
    assert_eq!(server.paths()[1..], ["/", "/a"]);
}

#[test]
fn a_killed_crawl_resumes_without_fetching_again() {
    let server = Server::start(vec![
        ("/", html(links(&["a", "stuck", "b"]))),
        ("/a", html(PHOTOSYNTHESIS)),
        ("/stuck", Vec::new()),
        ("/b", html(ENTROPY)),
    ]);
    let user = User::new();
    let mut crawl = user.command(&server.arguments("--state s")).spawn().unwrap();
    while server.paths().len() < 4 && crawl.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    crawl.kill().unwrap();
    crawl.wait().unwrap();
    let terms = found(user.run(&server.arguments("--state s --timeout 2"), ""), &["/stuck"]);
    assert_eq!(terms, ["信息熵=information entropy", "光合作用=photosynthesis"]);
    assert_eq!(server.paths()[4..], ["/robots.txt", "/stuck", "/b"]);
    // With the budget spent, the state alone gives the result.
    assert_eq!(found(user.run(&server.arguments("--state s --pages 4"), ""), &[]), terms);
    assert_eq!(server.paths().len(), 7);
}

#[test]
fn mistakes_are_named_before_any_request() {
    let (server, user) = (Server::start(Vec::new()), User::new());
    user.write("notes", "my notes");
    user.write("cut", "weiyi crawl state 1\n{\"asked\":");
    for (flags, parts) in [
        ("--state notes", ["notes:1", "another file"]),
        ("--state cut", ["cut:2", "damaged"]),
        ("--state none/s", ["none/s", "cannot write"]),
        ("-o none/terms.tsv", ["none/terms.tsv", "folder"]),
        ("--state same -o same", ["same", "another name"]),
    ] {
        user.run(&server.arguments(flags), "").refused(&parts);
    }
    for flags in ["--timeout 0", "--pages 0", "--page-size 1G", "page.html"] {
        assert_eq!(user.run(&server.arguments(flags), "").code, Some(2), "{flags}");
    }
    assert!(server.paths().is_empty());
}
