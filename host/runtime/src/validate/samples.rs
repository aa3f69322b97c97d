//! The sentences that engines are checked on. None has a tab or a line break, which no engine sees.

pub const ORDINARY: [&str; 8] = [
    "我们喜欢音乐。",
    "王老师昨天在北京的书店买了三本新书。",
    "这家公司2024年3月的收入增长了12.5%，达到42亿元。",
    "她问：“你明天还来不来？”",
    "如果下雨，比赛就改到星期六下午两点半举行。",
    "請把這份報告用 Excel 重新整理一下！",
    "微译是一个可以更换引擎的机器翻译框架",
    "The committee didn't publish its 2 reports until Friday.",
];

pub const SHORT: [&str; 5] = ["猫", "。", "7", "a", "🙂"];

pub const ODD: [&str; 12] = [
    "\0\u{1}猫\u{7F}\u{1B}[0m",
    "👨‍👩‍👧👍🏽🇨🇳1️⃣",
    "𠮷𪚥\u{10FFFF}\u{E000}\u{FFFD}",
    "e\u{301}\u{301}\u{301} \u{301}葛\u{E0100}",
    "مرحبا \u{202E}שלום こんにちは 안녕 İßǅ",
    "））》”’]]}}（“《",
    "……——！！？？、、",
    "99999999999999999999999999999999999999999.000000000000000000001亿万亿",
    "零点零零分之零第负百分之",
    "ＡＢＣ\u{3000}\u{3000}１２３\u{A0}ａ\u{200B}b",
    "<b>%s {0} ${x} \\n &amp; \"'</b>",
    "的的的的了了了了",
];

pub fn huge() -> [String; 4] {
    [ORDINARY.concat().repeat(40), "中".repeat(5000), "9".repeat(100_000), "x".repeat(100_000)]
}
