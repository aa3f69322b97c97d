use super::*;
use std::collections::BTreeMap;

const SMALL: &str = "\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-1\t<unk>
-99\t<s>\t-0.5
-0.5\t</s>
-0.25\t猫\t-0.125

\\2-grams:
-0.1\t<s> 猫
-0.2\t猫 </s>

\\end\\
";

#[test]
fn export_and_import_give_back_the_very_same_file() {
    let text = sentences(&mut Rng::with_seed(3), 2000, 300);
    for order in 1..=6 {
        let (model, _) = train(&text, settings(order, &[0, 0, 1]));
        assert!(open(arpa_of(&model)).unwrap().as_bytes() == model.as_bytes(), "{order}");
    }
}

/// The format's own definition.
fn backed_off(grams: &BTreeMap<Vec<&str>, (f64, f64)>, words: &[&str]) -> f64 {
    grams.get(words).map(|weights| weights.0).unwrap_or_else(|| {
        let backoff = grams.get(&words[..words.len() - 1]).map_or(0.0, |weights| weights.1);
        backoff + backed_off(grams, &words[1..])
    })
}

#[test]
fn a_file_without_the_parts_of_its_ngrams_scores_by_the_definition() {
    const WORDS: [&str; 5] = ["<s>", "</s>", "a", "b", "c"];
    let mut random = Rng::with_seed(4);
    for order in (2..=6).cycle().take(20) {
        let pick = |random: &mut Rng, length| -> Vec<_> {
            (0..length).map(|_| WORDS[random.usize(..WORDS.len())]).collect()
        };
        let mut listed: Vec<_> = WORDS.map(|word| vec![word]).into();
        listed.extend((2..=order).cycle().take(40).map(|length| pick(&mut random, length)));
        let mut grams = BTreeMap::new();
        for gram in &listed {
            let backoff = if gram.len() < order && random.bool() { -random.f64() } else { 0.0 };
            grams.insert(gram.clone(), (-3.0 * random.f64(), backoff));
        }

        let (mut header, mut body) = (String::from("\\data\\\n"), String::new());
        for length in 1..=order {
            let section = grams.iter().filter(|(gram, _)| gram.len() == length);
            header += &format!("ngram {length}={}\n", section.clone().count());
            body += &format!("\\{length}-grams:\n");
            body.extend(section.map(|(gram, (p, b))| format!("{p} {} {b}\n", gram.join(" "))));
        }
        let model = open(header + &body + "\\end\\").unwrap();
        for gram in listed.iter().cycle().take(300) {
            let words = [pick(&mut random, 2), gram.clone(), pick(&mut random, 2)].concat();
            for at in 0..words.len() {
                let gap =
                    score(&model, &words[..at], words[at]) - backed_off(&grams, &words[..=at]);
                assert!(gap.abs() < 1e-5, "{:?}", &words[..=at]);
            }
        }
        assert_eq!(score(&model, &[], "unlisted"), -100.0);
    }
}

#[test]
fn other_tools_spellings_give_the_same_model() {
    let expected = open(SMALL).unwrap();
    assert!((expected.score_sentence([id(&expected, "猫"); 2]) + 0.675).abs() < 1e-6);
    for text in [
        format!("\u{FEFF}Made by some tool\n\n{SMALL}").replace('\n', "\r\n"),
        SMALL.replace('\t', "  ").replace("ngram 1=", "ngram  1 =   "),
        SMALL.replace("<unk>", "<UNK>\t0").replace("-99", "-inf").replace("-0.25", "-2.5e-1"),
    ] {
        assert_eq!(arpa_of(&open(text).unwrap()), arpa_of(&expected));
    }
}

#[test]
fn errors_name_the_line() {
    for (from, to, expected) in [
        ("\\data\\", "data", "model: this is neither"),
        ("ngram 2=2", "ngram 3=2", ":3: `ngram 2=COUNT`"),
        ("2=2", "2=2\nngram 3=0\nngram 4=0\nngram 5=0\nngram 6=0\nngram 7=0", ":8: the highest"),
        ("2=2", "2=99999999999", ":15: the header promises 99999999999 2-grams, and there are 2"),
        ("-0.25", "-0,25", ":9: `-0,25` stands where a number"),
        ("-0.25", "NaN", ":9: `NaN`"),
        ("-0.25", "0.25", ":9: the log probability 0.25 is above 0"),
        ("-0.5\t</s>", "-0.5\t狗", ":11: the 1-grams that end here lack"),
        ("\\2-grams", "\\3-grams", ":11: `\\2-grams:` should stand here"),
        ("<s> 猫", "<s> 狗", ":12: `狗` is not among"),
        ("<s> 猫", "<s>", ":12: a line of the 2-grams"),
        ("猫 </s>", "<s> 猫", ":13: this n-gram is also on line 12"),
        ("\\end\\\n", "", ":14: the file ends before"),
    ] {
        let message = open(SMALL.replace(from, to)).err().unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
