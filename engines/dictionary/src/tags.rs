//! How well a dictionary's part of speech suits a tagger's label.

/// What a part of speech costs for a node with an ICTPOS or a Penn label. It is never ruled out,
/// since taggers err and the parser may know better.
pub fn cost(label: &str, part: &str) -> f64 {
    match label.as_bytes() {
        b"word" | b"xx" => 0.0,
        [b'a'..=b'z', ..] => chinese(label, part),
        _ => english(label, part),
    }
}

fn chinese(label: &str, part: &str) -> f64 {
    match (label, part) {
        ("vn", "n" | "b") | ("an", "n") | ("ad" | "vd", "d") => 0.0,
        ("vn", "v") | ("an", "a") => 0.8,
        ("ad", "a") | ("vd", "v") => 0.4,
        ("v" | "vi" | "vf" | "d" | "ude3", "aux") => 0.0,
        ("v" | "vi", "n") | ("n", "v") => 1.6,
        _ => match (label.as_bytes()[0], part) {
            (b'n', "n" | "nr" | "ns" | "nt" | "nz") | (b'a' | b'b' | b'z', "a" | "b") => 0.0,
            (b'r', "r" | "rz" | "d" | "t" | "s" | "m") | (b'm', "rz" | "d") | (b'y', "u") => 0.0,
            (first, part) if part.as_bytes()[0] == first && part != "aux" => 0.0,
            (b'd' | b'c', "d" | "c" | "cc") | (b't' | b's' | b'f' | b'n', "t" | "s" | "n") => 0.5,
            (b'v' | b'p', "v" | "p") | (b'p' | b'c', "p" | "c" | "cc") => 0.8,
            (b'a' | b'b' | b'd', "a" | "b" | "d")
            | (b'n' | b'v', "b")
            | (b'q' | b'n', "q" | "n") => 1.0,
            _ => 2.0,
        },
    }
}

fn english(label: &str, part: &str) -> f64 {
    let is_name = matches!(part, "nr" | "ns" | "nt" | "nz");
    match (label, part) {
        ("NNP" | "NNPS", _) if is_name => 0.0,
        ("NNP" | "NNPS", "n" | "t" | "b") => 0.5,
        ("NNP" | "NNPS", "a") => 1.5,
        ("NN" | "NNS", "n" | "t" | "q" | "r") | ("JJ" | "JJR" | "JJS", "a" | "b" | "rz" | "m") => {
            0.0
        }
        ("RB" | "RBR" | "RBS" | "RP" | "WRB", "d" | "t" | "s") | ("IN" | "TO", "p" | "c") => 0.0,
        ("DT" | "PDT" | "PRP$" | "WDT" | "WP$", "rz") | ("PRP" | "WP" | "EX", "r") => 0.0,
        ("MD", "aux") | ("CC", "cc" | "c") | ("CD", "m") | ("UH", "e") | ("WRB", "c") => 0.0,
        (_, "v" | "aux") if label.starts_with("VB") => 0.0,
        ("DT" | "WDT" | "PRP$" | "JJ" | "JJR" | "JJS" | "CD", "r") | ("RB", "c" | "cc" | "e") => {
            0.7
        }
        ("VBN" | "VBG", "a" | "b" | "p") | ("JJ" | "NN", "n" | "a" | "b") | ("RP" | "RB", "p") => {
            1.5
        }
        // The tagger often takes the "faster" of "runs faster" for an adjective.
        ("JJR" | "JJS", "d") | (_, "e") => 1.5,
        _ if is_name => 1.5,
        _ => 4.0,
    }
}
