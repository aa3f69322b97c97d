//! The expected values are sacreBLEU 2.6.0's, and for NIST those of NLTK.

use weiyi_metrics::{Metric, Scorer};

const OUTPUT: &str = "The committee published its report on Friday, two days late.
In the morning we walked 3.5 km to the lake.

She doesn't like coffee, and she doesn't like tea.";
const FIRST: &str = "The committee published the report two days late, on Friday.
We walked 3.5 km to the lake in the morning.
Nobody came.
She likes neither coffee nor tea.";
const SECOND: &str = "On Friday, two days late, the panel issued its report.
In the morning we went 3.5 kilometres to the lake on foot.
No one came.
She doesn't like coffee or tea.";

fn lines(text: &str) -> Vec<String> {
    text.split('\n').map(String::from).collect()
}

fn scores(scorer: Scorer<'_>, output: &str) -> Vec<String> {
    let score = |&metric| format!("{:.4}", scorer.measure(metric, &[&lines(output)])[0].score());
    Metric::ALL.iter().map(score).collect()
}

#[test]
fn into_english() {
    let references = [lines(FIRST), lines(SECOND)];
    let one = Scorer::new("en", &references[..1]);
    assert_eq!(scores(one, OUTPUT), ["28.9522", "62.7116", "64.2857", "3.3933"]);
    assert_eq!(scores(one.lowercase(true), OUTPUT), ["35.4469", "64.4397", "64.2857", "3.6981"]);
    assert_eq!(
        scores(Scorer::new("en", &references), OUTPUT)[..3],
        ["50.6923", "72.0016", "54.2373"]
    );
}

#[test]
fn into_chinese() {
    let references =
        [lines("委员会的报告晚了两天，于星期五发表。\n他说：“OK。”随后买了3.5公斤 apple。")];
    let scorer = Scorer::new("zh-Hant", &references);
    let output = "委员会星期五发表了报告，晚了两天。\n他说“OK”，然后买了3.5公斤Apple。";
    assert_eq!(scores(scorer, output), ["42.2372", "41.5350", "27.2727", "4.2896"]);
    assert!(
        scorer.signature(Metric::Bleu).starts_with("nrefs:1|case:mixed|eff:no|tok:zh|smooth:exp|")
    );
    assert!(
        scorer.signature(Metric::Ter).contains("|case:lc|tok:tercom|norm:yes|punct:yes|asian:yes|")
    );
}

/// Worked by hand from mteval's definition, since NLTK departs from it for several references.
#[test]
fn nist_takes_its_information_from_all_references() {
    let references = [lines("a b"), lines("a c c c")];
    // `a` is worth log2(6/2) and `b` log2(6/1), over two words; `a b` is worth 1. Two words for a
    // mean of three halve that.
    let expected = ((3_f64.log2() + 6_f64.log2()) / 2.0 + 1.0) / 2.0;
    assert_eq!(scores(Scorer::new("en", &references), "a b")[3], format!("{expected:.4}"));
}

#[test]
fn the_extremes_are_numbers() {
    let (references, blank) = ([lines(FIRST)], [lines("\n\n\n")]);
    let scorer = Scorer::new("en", &references);
    assert_eq!(scores(scorer, FIRST)[..3], ["100.0000", "100.0000", "0.0000"]);
    assert_eq!(scores(scorer, "\n\n\n"), ["0.0000", "0.0000", "100.0000", "0.0000"]);
    assert_eq!(
        scores(Scorer::new("en", &blank), FIRST),
        ["0.0000", "0.0000", "100.0000", "0.0000"]
    );
    assert_eq!(scores(Scorer::new("en", &blank), "\n\n\n"), ["0.0000"; 4]);
}
