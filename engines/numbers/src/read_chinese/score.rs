//! Reads the results of games, and ratios: 3比1, 3:1.

use super::Expression;
use super::amount::decimal_amount;
use super::text::{ends_with_any, starts_with_any, strip_any};
use crate::decimal::Decimal;

const RESULTS: &str = "战胜 击败 大胜 小胜 险胜 完胜 力克 轻取 横扫 逆转 淘汰 胜 负于 不敌 惜败 \
    惨败 战败 告负 输 赢 战平 打平 逼平 领先 落后 获胜 取胜";

/// A pair that its context makes a result, though it may look like a time or a range.
pub fn of_game<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let (first, second, rest) = pair(text, "比 : ∶ -")?;
    let after = rest.trim_start_matches(' ');
    // 以10-20元 is a range, and 以3:1的比例 a ratio.
    let is_won_by = before.ends_with('以')
        && second.is_below(first)
        && !starts_with_any(after, "的比例 比例 -");
    let is_result = is_won_by
        || starts_with_any(after, RESULTS)
        || starts_with_any(after, "的比分 的大比分 的总比分 的领先")
        || ends_with_any(before.trim_end_matches(['为', '是', '成', '变']), "比分");
    (is_result && first.to_u32().and(second.to_u32()).is_some()).then(|| score(first, second, rest))
}

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    if let Some((first, second, rest)) = pair(text, ": ∶") {
        let is_longer = before.ends_with(':') || rest.starts_with(':');
        return (!is_longer).then(|| score(first, second, rest).with("ratio", Some("yes")));
    }
    let (first, second, rest) = pair(text, "比")?;
    // 五比三大 is "five is more than three".
    if starts_with_any(rest, "大 小 多 少 高 低 更 还 年 月 %") || first.whole_digits() > 3
    {
        return None;
    }
    let are_points =
        [first, second].iter().all(|side| side.to_u32().is_some_and(|side| side < 200));
    let is_ratio =
        !are_points || before.contains(['例', '率']) || starts_with_any(rest, "的比例 比例");
    Some(score(first, second, rest).with("ratio", is_ratio.then_some("yes")))
}

fn pair<'a>(text: &'a str, marks: &str) -> Option<(Decimal, Decimal, &'a str)> {
    let (first, rest) = decimal_amount(text)?;
    let rest = strip_any(rest.trim_start_matches(' '), marks)?.trim_start_matches(' ');
    let (second, rest) = decimal_amount(rest)?;
    // Zeros that the value lacks would be lost: 45:07 is a duration.
    let is_plain = [&first, &second].iter().all(|side| {
        side.bound.is_none() && side.written.is_none_or(|digits| digits == side.value.to_string())
    });
    is_plain.then_some((first.value, second.value, rest))
}

fn score(first: Decimal, second: Decimal, rest: &str) -> Expression<'_> {
    Expression::new("score", rest).with("value", Some(first)).with("against", Some(second))
}
