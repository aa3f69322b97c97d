//! Tells from its neighbours that an English word is part of a name, whatever else it may mean.

use weiyi_engine::{Chart, Node};

/// Common Chinese surnames in pinyin, but for those that often start an English title: He, Long.
const SURNAMES: &str = "Bai Cai Cao Chang Chen Cheng Cui Dai Deng Ding Dong Du Duan Fan Fang Feng \
    Fu Gao Gong Gu Guo Han Hao Hou Hu Hua Huang Jia Jiang Jin Kong Lai Lei Li Liang Liao Lin Liu \
    Lu Luo Ma Mao Meng Pan Peng Qian Qin Qiu Ren Shao Shen Shi Song Su Sun Tan Tang Tao Tian Wan \
    Wang Wei Wen Wu Xi Xia Xiao Xie Xiong Xu Xue Yan Yang Yao Ye Yin Yu Yuan Zeng Zhang Zhao Zheng \
    Zhong Zhou Zhu Zou";
const INITIALS: [&str; 24] = [
    "", "b", "p", "m", "f", "d", "t", "n", "l", "g", "k", "h", "j", "q", "x", "zh", "ch", "sh",
    "r", "z", "c", "s", "y", "w",
];
const FINALS: &str = "a ai an ang ao e ei en eng i ia ian iang iao ie in ing iong iu o ong ou u ua \
    uai uan uang ue ui un uo";
const LEGAL_FORMS: [&str; 7] = ["Inc", "Ltd", "LLC", "Corp", "Co", "GmbH", "PLC"];
/// In words, before the legal form.
const MAX_COMPANY: usize = 4;

/// Whether a word is the surname or the given name of "Zhang Xiaoming".
pub fn is_in_pinyin_name(chart: &Chart, word: Node) -> bool {
    let is_name = |surname: &str, given: &str| {
        is_capitalised(surname)
            && is_capitalised(given)
            && SURNAMES.split(' ').any(|known| known == surname)
            && is_pinyin(&given.to_ascii_lowercase(), 2)
    };
    let span = word.span().range();
    is_capitalised(word.text())
        && span.len() == 1
        && (is_name(word.text(), text(chart, span.end))
            || is_name(text(chart, span.start.wrapping_sub(1)), word.text()))
}

/// Whether a word stands before the "Inc." of "Acme Widgets Inc.", with only capitalised ones between.
pub fn is_in_company_name(chart: &Chart, word: Node) -> bool {
    let span = word.span().range();
    let following = (span.end..span.end + MAX_COMPANY).map(|at| text(chart, at));
    let mut run = following.take_while(|next| is_capitalised(next));
    is_capitalised(word.text())
        && span.len() == 1
        && (word.label().starts_with("NN") || word.label() == "JJ")
        && !["Group", "Holdings", "Co"].contains(&word.text())
        && run.any(|next| LEGAL_FORMS.contains(&next))
}

fn text<'s>(chart: &Chart<'s>, section: usize) -> &'s str {
    if section < chart.sections().len() { chart.section_text(section) } else { "" }
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Whether some letters make up no more than so many syllables.
fn is_pinyin(letters: &str, syllables: usize) -> bool {
    let after_initials = INITIALS.iter().filter_map(|initial| letters.strip_prefix(initial));
    let mut rests = after_initials
        .flat_map(|rest| FINALS.split(' ').filter_map(move |ending| rest.strip_prefix(ending)));
    letters.is_empty() || (syllables > 0 && rests.any(|rest| is_pinyin(rest, syllables - 1)))
}
