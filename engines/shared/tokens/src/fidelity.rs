//! Faults of alignment that change what a sentence says, and that fluency would hide. Each side is
//! words apart by spaces.

/// The labels that `numbers` and `english-numbers` give to what has a value.
pub const NUMBER_LABELS: [&str; 10] = [
    "number", "percent", "money", "measure", "discount", "ordinal", "fraction", "score", "date",
    "time",
];

const CHINESE_NEGATIONS: [&str; 20] = [
    "不", "没", "没有", "未", "并未", "并不", "并非", "不是", "不会", "不能", "不要", "不再",
    "无法", "从未", "从不", "尚未", "未能", "绝不", "毫不", "不用",
];
/// Any of these may say what an English negation does.
const CHINESE_NEGATIVE_CHARACTERS: &str = "不没沒无無未非别否勿莫难绝禁免缺甭才";

/// Their first or last character denies nothing.
const CHINESE_LOOKALIKES: &str = "不同 不过 不仅 不但 不断 不管 不论 不少 不久 不错 不得不 未来 无论 无线 \
    无限 无数 非常 非洲 南非 除非 别的 别人 别名 特别 区别 分别 类别 级别 识别 性别 个别 告别 差别 没收";

/// How many plain negations a text has, in either language. Its Chinese need not be cut into words.
pub fn negations(text: &str) -> usize {
    let text = weiyi_chinese::fold(text);
    let is_word = |word: &&str| {
        let others = ["none", "nothing", "nobody", "nowhere", "neither", "nor"];
        is_english_negation(word) || others.iter().any(|own| own.eq_ignore_ascii_case(word))
    };
    let is_letter = |c: char| c.is_ascii_alphanumeric() || "_'’".contains(c);
    let is_meant = |&(at, sign): &(usize, &str)| {
        let (before, after) = (&text[..at + sign.len()], &text[at..]);
        let asks =
            text[..at].chars().next_back().is_some_and(|c| after[sign.len()..].starts_with(c));
        !asks
            && !CHINESE_LOOKALIKES
                .split(' ')
                .any(|own| after.starts_with(own) || before.ends_with(own))
    };
    text.split(|c| !is_letter(c)).filter(is_word).count()
        + text.match_indices(['不', '没', '未', '无', '非', '别', '勿']).filter(is_meant).count()
}

/// Whether the sides agree in negation, questions, quotes and brackets.
pub fn is_faithful([chinese, english]: [&str; 2]) -> bool {
    marks(chinese) == marks(english) && negations_agree(chinese, english)
}

/// The marks that must be the same on both sides.
#[derive(Default, PartialEq)]
struct Marks {
    asks: bool,
    /// How many open, and how many close.
    brackets: [u8; 2],
    /// One language may quote what the other does not, so only a quote left open counts.
    has_lone_quote: bool,
}

fn marks(text: &str) -> Marks {
    let mut marks = Marks::default();
    for c in text.chars() {
        match c {
            '?' | '？' => marks.asks = true,
            '(' | '（' | '[' | '【' => marks.brackets[0] = marks.brackets[0].saturating_add(1),
            ')' | '）' | ']' | '】' => marks.brackets[1] = marks.brackets[1].saturating_add(1),
            '"' | '“' | '”' | '「' | '」' | '《' | '》' => marks.has_lone_quote ^= true,
            _ => {}
        }
    }
    marks
}

/// A plain negation on one side needs some negative word on the other.
fn negations_agree(chinese: &str, english: &str) -> bool {
    if english.split(' ').any(is_english_negation) {
        return chinese.contains(|c| CHINESE_NEGATIVE_CHARACTERS.contains(c));
    }
    !has_chinese_negation(chinese) || english.split(' ').any(is_english_negative)
}

fn has_chinese_negation(text: &str) -> bool {
    let (mut words, mut before) = (text.split(' ').peekable(), "");
    while let Some(word) = words.next() {
        // 去不去 asks, and 不得不 affirms.
        let asks = !before.is_empty() && words.peek().is_some_and(|next| next.starts_with(before));
        if !asks && CHINESE_NEGATIONS.contains(&word) {
            return !text.contains("不 得 不");
        }
        before = word;
    }
    false
}

fn is_english_negation(word: &str) -> bool {
    ["not", "never", "no", "cannot", "without"].iter().any(|own| own.eq_ignore_ascii_case(word))
        || word.ends_with("n't")
        || word.ends_with("n’t")
}

fn is_english_negative(word: &str) -> bool {
    const WORDS: &str = "none nothing nobody nowhere neither nor hardly barely rarely seldom few little \
                         yet until instead rather wrong bad poor only whether non 't ?";
    const STEMS: [&str; 12] =
        ["un", "in", "im", "ir", "il", "dis", "non", "mis", "lack", "fail", "refus", "stop"];
    let word = word.to_ascii_lowercase();
    WORDS.split(' ').any(|own| own == word)
        || word.ends_with("less")
        || STEMS.iter().any(|stem| word.starts_with(stem) && (stem.len() > 3 || word.len() > 5))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_true_negations_count() {
        for (text, count) in [
            ("It isn't, and never was.", 2),
            ("a notable no_op", 0),
            ("他沒有来，也不想来", 2),
            ("未来非常不同，是不是？", 0),
        ] {
            assert_eq!(negations(text), count, "{text}");
        }
    }

    #[test]
    fn a_lost_or_added_negation_or_mark_is_unfaithful() {
        for (chinese, english, expected) in [
            ("不 喜欢", "don't like", true),
            ("不 喜欢", "dislike", true),
            ("不 喜欢", "like", false),
            ("喜欢", "not like", false),
            ("不同", "different", true),
            ("去 不 去", "go", true),
            ("吗 ？", ".", false),
            ("说 ： “", "said", false),
            ("《 红楼梦 》", "Hongloumeng", true),
            ("（ 甲 ）", "A", false),
        ] {
            assert_eq!(is_faithful([chinese, english]), expected, "{chinese} {english}");
        }
    }
}
