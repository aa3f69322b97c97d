use super::*;
use weiyi_tokens::Language;

fn read(line: &str) -> Result<Template<'_>, Mistake> {
    let mut template = Template::default();
    read_line(line, &mut template).map(|_| template)
}

#[test]
fn what_people_type_reads_as_what_is_printed() {
    for (typed, printed) in [
        ("vp(v:1 n:2) ⇔ vp(v:1 np(t(one's) n:2))", "vp(v:1 n:2) ⇔ vp(v:1 np(t(one's) n:2))"),
        ("  v( 拟定 )<=>v(draw up)  # why", "v(拟定) ⇔ v(draw up)"),
        ("np (a:7\tn:3)\u{3000}⇔ np(n:3 a:7) bonus = -1.5", "np(a:7 n:3) ⇔ np(n:3 a:7) bonus=-1.5"),
        (r##"w("(") ⇔ ":"("\"#\\")"##, r##"w("(") ⇔ ":"("\"#\\")"##),
        ("n(书) ⇔ n(book) count=9 of=2 agreed=4", "n(书) ⇔ n(book) count=9 of=9"),
        ("to(到) ⇔ to(to)", "to(到) ⇔ to(to)"),
    ] {
        assert_eq!(read(typed).unwrap().to_string(), printed);
    }
}

#[test]
fn a_header_reads_back() {
    let text = header(Language::Chinese, [Some("my model.lm".into()), None]);
    let read = |line| read_line(line, &mut Template::default()).unwrap();
    let lines: Vec<_> = text.lines().map(read).filter(|line| *line != Line::Nothing).collect();
    assert_eq!(lines, [Line::To(Language::Chinese), Line::LanguageModel("my model.lm".into())]);
}

#[test]
fn a_mistake_has_its_column_and_cure() {
    let deep = "a(".repeat(5000);
    for (line, column, part) in [
        ("np(a:1 n:2 ⇔ np(a:1 n:2)", 3, "not closed"),
        ("n(书) n(book)", 6, "<=>"),
        ("n(书) ⇔ n(book))", 15, "brackets"),
        ("n(书) ⇔", 7, "label is missing"),
        ("n() ⇔ n(book)", 3, "label is missing"),
        ("np(a:1 书) ⇔ np(a:1)", 8, "label(word)"),
        ("np(a:1 n:2) ⇔ np(a:1)", 1, "`:2`, and the target 0"),
        ("np(a:1 n:1) ⇔ np(a:1)", 1, "has 2 of"),
        ("np(a:0) ⇔ np(a:0)", 5, "from 1"),
        ("n:1 ⇔ np(n:1)", 1, "only a slot"),
        ("n(\"书) ⇔ n(book)", 3, "quote"),
        ("n(书) ⇔ n(book) cuont=2", 16, "did you mean `count`"),
        ("n(书) ⇔ n(book) count=-2", 22, "whole number"),
        ("n(书) ⇔ n(book) bonus=NaN", 22, "a number"),
        ("n（书） ⇔ n（book）", 1, "ASCII"),
        ("书\tbook", 1, "no template"),
        ("format 2", 8, "upgrade"),
        ("to fr", 4, "to en"),
        (&deep, 403, "too large"),
    ] {
        let mistake = read(line).unwrap_err();
        assert!(mistake.column == column && mistake.message.contains(part), "{line}: {mistake:?}");
    }
}

const ALPHABET: [&str; 17] = [
    "a", "书", "(", ")", ":", "1", "\"", "\\", " ", "#", "⇔", "<=>", "'", "to", "=", "count",
    "\u{3000}",
];

fn text(rng: &mut fastrand::Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| ALPHABET[rng.usize(..ALPHABET.len())]).collect()
}

/// Adds a tree that has these slots.
fn grow(rng: &mut fastrand::Rng, slots: &[u32], depth: usize, parts: &mut Vec<Part>) {
    let label = text(rng, 3).into();
    let word = format!("{}x{}", text(rng, 2), text(rng, 2)).trim().to_owned();
    match slots {
        [] if depth > 2 || rng.bool() => parts.push(Part { label, kind: Kind::Word(word.into()) }),
        [slot] if depth > 2 => parts.push(Part { label, kind: Kind::Slot(*slot) }),
        _ => {
            parts.push(Part { label, kind: Kind::Phrase(2) });
            let (left, right) = slots.split_at(slots.len() / 2);
            [left, right].into_iter().for_each(|own| grow(rng, own, depth + 1, parts));
        }
    }
}

#[test]
fn any_template_reads_back_as_it_was() {
    let mut rng = fastrand::Rng::with_seed(64);
    for _ in 0..1000 {
        let (mut template, mut slots) = (Template::default(), Vec::from_iter(1..rng.u32(1..5)));
        grow(&mut rng, &slots, 0, &mut template.source);
        rng.shuffle(&mut slots);
        grow(&mut rng, &slots, 0, &mut template.target);
        let count = rng.u32(..3);
        template.evidence =
            Evidence { count, of: count + 1, lexical: -rng.f32(), ..Evidence::default() };
        let line = template.to_string();
        assert_eq!(read(&line), Ok(template), "{line}");
    }
}

#[test]
fn any_edit_reads_as_a_template_that_prints_or_as_a_mistake_within_the_line() {
    let (mut rng, mut templates) = (fastrand::Rng::with_seed(65), 0);
    for _ in 0..5000 {
        let mut chars: Vec<_> = "np(a:1 n(书)) ⇔ np(n(\"a b\") a:1) count=2".chars().collect();
        let at = rng.usize(..chars.len() - 2);
        chars.splice(at..at + rng.usize(..3), text(&mut rng, 2).chars());
        let line: String = chars.iter().collect();
        match read(&line) {
            Ok(template) if template.source.is_empty() => {}
            Ok(template) => {
                templates += 1;
                assert_eq!(read(&template.to_string()), Ok(template.clone()), "{line}");
            }
            Err(mistake) => assert!((1..=chars.len() + 1).contains(&mistake.column), "{line}"),
        }
    }
    assert!(templates > 100);
}
