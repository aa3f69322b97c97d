//! The currencies, and what each language calls them.

/// Lists are apart by `|`, and start with the form that is written.
pub struct Currency {
    pub code: &'static str,
    pub chinese: &'static str,
    pub english: &'static str,
    /// What may stand before the digits in English.
    pub signs: &'static str,
    /// Whether English is written with the sign, and not the name.
    pub prefers_sign: bool,
}

const fn signed(
    code: &'static str,
    chinese: &'static str,
    english: &'static str,
    signs: &'static str,
) -> Currency {
    Currency { code, chinese, english, signs, prefers_sign: true }
}

const fn named(
    code: &'static str,
    chinese: &'static str,
    english: &'static str,
    signs: &'static str,
) -> Currency {
    Currency { prefers_sign: false, ..signed(code, chinese, english, signs) }
}

pub const YUAN: &str = "CNY";

pub static CURRENCIES: [Currency; 16] = [
    named(YUAN, "元|人民币", "yuan|renminbi|RMB", "CN¥|RMB"),
    signed("USD", "美元|美金", "dollars|dollar|US dollars|U.S. dollars|bucks", "$|US$|US $"),
    signed("EUR", "欧元", "euros|euro", "€"),
    signed("GBP", "英镑", "pounds sterling|British pounds|quid", "£"),
    named("JPY", "日元|日圆|日币", "yen|Japanese yen", "¥|￥|JP¥"),
    signed("HKD", "港元|港币", "Hong Kong dollars|HK dollars", "HK$|HK $"),
    signed("TWD", "新台币|台币", "New Taiwan dollars|Taiwan dollars", "NT$|NT $"),
    signed("AUD", "澳元|澳币", "Australian dollars", "A$|AU$"),
    signed("CAD", "加元|加币", "Canadian dollars", "C$|CA$"),
    signed("SGD", "新加坡元|新元", "Singapore dollars", "S$"),
    signed("NZD", "新西兰元|纽币", "New Zealand dollars", "NZ$|NZ $"),
    named("KRW", "韩元|韩币", "won|Korean won", "₩"),
    named("RUB", "卢布", "rubles|ruble|roubles|rouble", "₽"),
    named("INR", "印度卢比", "Indian rupees", "₹"),
    named("CHF", "瑞士法郎|瑞郎", "Swiss francs", "CHF"),
    named("THB", "泰铢", "baht", "฿"),
];

impl Currency {
    pub fn with_code(code: &str) -> Option<&'static Currency> {
        CURRENCIES.iter().find(|currency| currency.code == code)
    }
}

/// The form that is written, of those in a list.
pub fn usual(forms: &str) -> &str {
    forms.split('|').next().unwrap_or(forms)
}
