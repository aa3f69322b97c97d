//! `weiyi similarity`.

use crate::user::User;

const GLOSSARY: &str = include_str!("../../engines/shared/semantics/fixtures/glossary.dat");
const TREE: &str = include_str!("../../engines/shared/semantics/fixtures/WHOLE.DAT");

/// HowNet comes in GBK.
fn with_hownet() -> User {
    let (user, gbk) = (User::new(), weiyi::support::text::encoding_for("gbk").unwrap());
    user.write("hownet/glossary.dat", gbk.encode(GLOSSARY).0);
    user.write("hownet/WHOLE.DAT", gbk.encode(TREE).0);
    user
}

#[test]
fn two_words_get_their_score_alone() {
    let user = with_hownet();
    for (words, expected) in [
        ("男人 女人", "0.722\n"),
        ("男人 老汉", "1.000\n"),
        ("男人#1 老汉", "0.800\n"),
        ("教练/n 抄写", "0.074\n"),
    ] {
        assert_eq!(user.run(&format!("similarity {words} --hownet hownet"), "").quiet(), expected);
    }
}

#[test]
fn names_are_alike_with_no_data() {
    let scores = User::new().run("similarity --pairs -", "张三 李四\n张三 去年\n😀 zzz\n").quiet();
    let scores: Vec<f64> = scores.lines().map(|line| line.parse().unwrap()).collect();
    assert!(scores.len() == 3 && scores[0] > 0.8 && scores[1] < 0.2, "{scores:?}");
}

#[test]
fn pairs_are_read_as_lists_are_written() {
    let user = with_hownet();
    for pairs in [
        "男人\t女人\t7\n鲤鱼\t鱼\t9\n",
        "# rated\r\n男人, 女人, 7\r\n\r\n\"鲤鱼\",\"鱼\",9,sure",
        "词语2;词语1;分\n女人;男人;7,5\n鱼;鲤鱼;7,9\n",
        "ID\tWord 1\tWord 2\tmean\n1\t男人\t女人\t7\n2\t鲤鱼\t鱼\t9\n",
    ] {
        let run = |flags| user.run(&format!("similarity --hownet hownet --pairs - {flags}"), pairs);
        assert_eq!(run("").quiet(), "0.722\n1.000\n", "{pairs}");
        assert_eq!(run("--correlate").quiet(), "1.000\n", "{pairs}");
    }
}

#[test]
fn a_score_is_explained() {
    let user = with_hownet();
    let text = user.run("similarity 教师 作家 --hownet hownet --explain", "").quiet();
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.starts_with("0.928\n"), "{text}");
    assert!(words.contains("symbols 0.444 *teach|教 *write|写 0.444"), "{text}");
    let json = user.json("similarity 红烧鲤鱼 鱼 --hownet hownet");
    assert_eq!(json["method"], "estimate");
    assert_eq!(json["comparison"]["senses"][0]["word"], "鲤鱼");
    assert_eq!(json["evidence"][0]["detail"], "by its head; listed");
}

#[test]
fn mistakes_are_named() {
    let user = with_hownet();
    let pairs =
        |flags, input| user.run(&format!("similarity --hownet hownet --pairs - {flags}"), input);
    pairs("", "\n男人\n").refused(&["stdin:2", "two words"]);
    pairs("", "男人#9 鱼\n").refused(&["stdin:1", "no sense 9"]);
    pairs("--correlate", "男人 鱼 1\n男人 女人 high\n").refused(&["stdin:2", "no rating"]);
    pairs("--correlate", "男人 鱼 1\n").refused(&["nothing to rank"]);
    user.run("similarity 男人 女人 --hownet absent", "").refused(&["absent", "glossary.dat"]);
    for usage in ["", "男人", "男人 女人 --pairs -", "男人 女人 --correlate"] {
        assert_eq!(user.run(&format!("similarity {usage}"), "").code, Some(2), "{usage}");
    }
    std::fs::remove_file(user.path("hownet/WHOLE.DAT")).unwrap();
    user.run("similarity 男人 女人 --hownet hownet", "").warned(&["no sememe tree"]);
}
