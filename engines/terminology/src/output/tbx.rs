//! A glossary as the TBX of 2008, which more tools read than version 3.

use quick_xml::escape::partial_escape;
use weiyi_corpus::{Status, Term};

const HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE martif SYSTEM "TBXcoreStructV02.dtd">
<martif type="TBX" xml:lang="en">
  <martifHeader>
    <fileDesc><sourceDesc><p>Weiyi</p></sourceDesc></fileDesc>
    <encodingDesc><p type="XCSURI">TBXXCSV02.xcs</p></encodingDesc>
  </martifHeader>
  <text>
    <body>
"#;
const TAIL: &str = "    </body>\n  </text>\n</martif>\n";

const PREFERRED: (&str, &str) = ("administrativeStatus", "preferredTerm-admn-sts");
const ADMITTED: (&str, &str) = ("administrativeStatus", "admittedTerm-admn-sts");
const DEPRECATED: (&str, &str) = ("administrativeStatus", "deprecatedTerm-admn-sts");
const STANDARDIZED: (&str, &str) = ("normativeAuthorization", "standardizedTerm");
const SYNONYM: (&str, &str) = ("termType", "synonym");

/// An entry for each row.
pub fn text(terms: &[Term]) -> String {
    let mut text = String::from(HEAD);
    for (term, number) in terms.iter().zip(1..) {
        text += &format!("      <termEntry id=\"t{number}\">\n");
        if term.is_kept {
            // The Translate Toolkit's and Weblate's mark. TBX has none of its own.
            text += "        <descrip type=\"Translation needed\">No</descrip>\n";
        }
        let score = term.score.map(|score| format!("score {score}"));
        for note in
            [Some(&term.note), score.as_ref()].into_iter().flatten().filter(|it| !it.is_empty())
        {
            text += &format!("        <note>{}</note>\n", partial_escape(note));
        }
        add_side("en", &term.english, term, &mut text);
        add_side("zh", &term.chinese, term, &mut text);
        text += "      </termEntry>\n";
    }
    text + TAIL
}

fn add_side(language: &str, side: &str, term: &Term, text: &mut String) {
    if side.is_empty() {
        return;
    }
    *text += &format!("        <langSet xml:lang=\"{language}\">\n          <tig>\n");
    *text += &format!("            <term>{}</term>\n", partial_escape(side));
    let status: &[_] = match (term.status.or(term.score.map(|_| Status::Synonym)), language) {
        (Some(Status::Locked), _) => &[PREFERRED, STANDARDIZED],
        (Some(Status::Preferred), _) => &[PREFERRED],
        (Some(Status::Admitted), _) => &[ADMITTED],
        (Some(Status::Synonym), _) => &[SYNONYM],
        (None, _)
        | (Some(Status::ForbiddenChinese), "en")
        | (Some(Status::ForbiddenEnglish), "zh") => &[],
        (Some(_), _) => &[DEPRECATED],
    };
    let parts = term.parts.iter().map(|part| ("partOfSpeech", part.name()));
    for (kind, value) in parts.chain(status.iter().copied()) {
        *text += &format!("            <termNote type=\"{kind}\">{value}</termNote>\n");
    }
    *text += "          </tig>\n        </langSet>\n";
}
