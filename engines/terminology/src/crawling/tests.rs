use super::address::Address;
use super::charset::decode;
use super::robots::Robots;
use std::time::Duration;
use weiyi_engine::support::text::encoding_for;

fn page() -> Address {
    Address::parse("http://a.test/b/c?q").unwrap()
}

#[test]
fn links_have_one_spelling() {
    for (link, expected) in [
        ("d", "http://a.test/b/d"),
        (" ../d#e ", "http://a.test/d"),
        ("?r[]=1", "http://a.test/b/c?r%5B%5D=1"),
        ("//B.test", "http://b.test/"),
        ("HTTPS://a.test:443/x/../%7e%2f", "https://a.test/~%2F"),
        ("http://a.test:8080/%2e%2E/词 100%", "http://a.test:8080/%E8%AF%8D%20100%25"),
        ("http://[::1]:81\\d", "http://[::1]:81/d"),
    ] {
        assert_eq!(page().resolve(link).map(String::from).as_deref(), Ok(expected), "{link}");
    }
    for link in
        ["mailto:a@b", "javascript:f()", "file:///d", "//a.test@b.test/", "//a.test:99999", "//"]
    {
        assert!(page().resolve(link).is_err(), "{link}");
    }
}

#[test]
fn any_link_that_resolves_is_read_back_the_same() {
    let pieces = [
        "http:", "/", "//", ".", "..", "%", "2e", "2F", "a", "词", ":", "80", "?", "[", "]", "@",
        " ",
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..20_000 {
        let link: String =
            (0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Ok(address) = page().resolve(&link) {
            assert_eq!(Address::parse(&address.to_string()), Ok(address), "{link}");
        }
    }
}

#[test]
fn the_longest_rule_of_the_closest_group_decides() {
    let robots = Robots::parse(
        "\u{FEFF}User-agent: *\nDisallow: /\n\nuser-agent: other\nUSER-AGENT: weiyi/1 # us\r\
         Disallow: /a\nAllow: /a/b\nDisallow: /*.php$\nDisallow: /词\nDisallow:\nCrawl-delay: 1.5\n\
         User-agent: other\nDisallow: /c\nUser-agent: Weiyi\nDisallow: /d\nAllow: /d\nDisallow: /e*f*g",
    );
    for target in ["/", "/a/b/c", "/x.php?y", "/c", "/d", "/egf"] {
        assert!(robots.allows(target), "{target}");
    }
    for target in ["/ab", "/x.php", "/x.php/y.php", "/%E8%AF%8D/1", "/e1f2g3"] {
        assert!(!robots.allows(target), "{target}");
    }
    assert_eq!(robots.delay, Duration::from_millis(1500));
    assert!(Robots::parse("User-agent: *\nDisallow: /\nUser-agent: weiyi\nDisallow:").allows("/"));
}

#[test]
fn patterns_match_as_a_backtracking_search_does() {
    fn search(pattern: &[u8], target: &[u8]) -> bool {
        match pattern {
            [] => true,
            [b'$'] => target.is_empty(),
            [b'*', rest @ ..] => (0..=target.len()).any(|at| search(rest, &target[at..])),
            [first, rest @ ..] => target.first() == Some(first) && search(rest, &target[1..]),
        }
    }
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..5000 {
        let mut word = |of: &str| {
            String::from_iter(
                (0..random.usize(..6)).flat_map(|_| random.choice(of.bytes()).map(char::from)),
            )
        };
        let (pattern, target) =
            (format!("/{}{}", word("ab*"), ["", "$"][round % 2]), format!("/{}", word("ab")));
        let robots = Robots::parse(&format!("User-agent: *\nDisallow: {pattern}"));
        assert_ne!(
            robots.allows(&target),
            search(pattern.as_bytes(), target.as_bytes()),
            "{pattern} {target}"
        );
    }
}

#[test]
fn a_page_is_decoded_whatever_its_server_says() {
    let text = "<p>这是一个中文的网页。</p>\n";
    let gbk = encoding_for("gbk").unwrap().encode(text).0;
    for label in ["", "charset=gb2312", "charset=\"iso-8859-1\"", "charset=utf-8"] {
        assert_eq!(decode(&gbk, label), text, "{label}");
        assert_eq!(decode(text.as_bytes(), label), text, "{label}");
    }
    let damaged = [text.as_bytes(), b"\xE4\xB8", text.as_bytes()].concat();
    assert_eq!(decode(&damaged, ""), format!("{text}\u{FFFD}{text}"));
}
