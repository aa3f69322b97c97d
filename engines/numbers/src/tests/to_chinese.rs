//! Each kind of English expression, in Chinese.

use super::{Direction, check_table};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_table(Direction::ToChinese, cases);
}

#[test]
fn numbers_by_value() {
    check(&[
        ("twenty-five", "二十五"),
        ("two", "两"),
        ("a hundred", "100"),
        ("two hundred and six", "206"),
        ("another thousand", "another 1000"),
        ("a million and a half", "150万"),
        ("3 1/2", "3.5"),
        ("multi-million dollar", "数百万美元"),
        ("a dozen", "十二"),
        ("half a million", "50万"),
        ("4.2 million", "420万"),
        ("3bn", "30亿"),
        ("1.5 trillion", "1.5万亿"),
        ("two and a half", "2.5"),
        ("three point one four", "3.14"),
        ("50,000", "5万"),
        ("12,345", "12,345"),
        ("9,000", "9,000"),
        ("007", "007"),
        (".5", "0.5"),
        ("-3", "-3"),
        ("five million a year", "500万 a year"),
        ("5m people", "500万 people"),
        ("5m tall", "5米 tall"),
        ("three quarters of a million", "75万"),
    ]);
}

#[test]
fn rough_numbers() {
    check(&[
        ("hundreds of", "数百"),
        ("tens of thousands of", "数万"),
        ("hundreds of millions of", "数亿"),
        ("a few thousand", "数千"),
        ("millions of dollars", "数百万美元"),
        ("two or three", "两三"),
        ("in her 20s", "in her 20多岁"),
    ]);
}

#[test]
fn shares_and_ordinals() {
    check(&[
        ("6.50%", "6.50%"),
        ("five per cent", "5%"),
        ("2 percentage points", "2个百分点"),
        ("two-thirds", "三分之二"),
        ("a quarter of it", "四分之一 of it"),
        ("3/4", "四分之三"),
        ("24/7", "24/7"),
        ("a third man", "a 第三 man"),
        ("first", "第一"),
        ("21st", "第21"),
        ("twenty-second", "第二十二"),
    ]);
}

#[test]
fn ranges_and_scores() {
    check(&[
        ("10-20", "10至20"),
        ("three to five", "三到五"),
        ("3 to 5 million", "300万至500万"),
        ("500 to 1 million", "500至100万"),
        ("between 5 and 8 percent", "5%至8%"),
        ("from 5% to 8%", "from 5% to 8%"),
        ("3-1", "3比1"),
        ("lost 1-3", "lost 1比3"),
        ("555-1234", "555-1234"),
    ]);
}

#[test]
fn money_and_discounts() {
    check(&[
        ("$5m", "500万美元"),
        ("US$4.2 billion", "42亿美元"),
        ("HK $2 billion", "20亿港元"),
        ("1,138.39 billion yuan", "11383.9亿元"),
        ("HK$300", "300港元"),
        ("£9.99", "9.99英镑"),
        ("€3bn", "30亿欧元"),
        ("¥500", "500日元"),
        ("ten dollars", "10美元"),
        ("2 million yuan", "200万元"),
        ("$3-5 million", "300万至500万美元"),
        ("5 pounds", "5 pounds"),
        ("20% off", "八折"),
        ("25 percent off", "七五折"),
        ("12.5% off", "8.75折"),
        ("30-50% off", "五折至七折"),
        ("half price", "五折"),
        ("100% off", "100% off"),
    ]);
}

#[test]
fn temperatures() {
    check(&[
        ("25°C", "25摄氏度"),
        ("minus 5 degrees Celsius", "零下5摄氏度"),
        ("90 degrees Fahrenheit", "90华氏度"),
        ("ten degrees below zero", "零下10度"),
    ]);
}

#[test]
fn dates() {
    check(&[
        ("March 5, 2024", "2024年3月5日"),
        ("5 March", "3月5日"),
        ("the 5th of March", "3月5日"),
        ("Sept. 28", "9月28日"),
        ("March 2024", "2024年3月"),
        ("2024-03-05", "2024年3月5日"),
        ("25/3/2024", "2024年3月25日"),
        ("in May", "in 5月"),
        ("May I go", "May I go"),
        ("by May Lee", "by May Lee"),
        ("they march", "they march"),
        ("March 5-7, 2024", "2024年3月5日至7日"),
        ("5-7 March", "3月5日至7日"),
        ("March to May", "3月至5月"),
        ("the end of 2019", "2019年底"),
        ("mid-June", "6月中旬"),
    ]);
}

#[test]
fn years_decades_and_centuries() {
    check(&[
        ("London 2012 was", "London 2012年 was"),
        ("in 2019", "in 2019年"),
        ("of 2000 people", "of 2000 people"),
        ("the 2016 election", "the 2016年 election"),
        ("2015-2018", "2015年至2018年"),
        ("2018-19", "2018年至2019年"),
        ("nineteen eighty-four", "1984年"),
        ("221 BC", "公元前221年"),
        ("AD 79", "公元79年"),
        ("551-479 BC", "公元前551年至公元前479年"),
        ("the 1990s", "20世纪90年代"),
        ("the '80s", "80年代"),
        ("the late sixties", "60年代末"),
        ("the 21st century", "21世纪"),
    ]);
}

#[test]
fn times() {
    check(&[
        ("3:30 p.m. today", "下午3:30 today"),
        ("at 3 p.m.", "at 下午3点."),
        ("8 o'clock", "8点"),
        ("10am", "上午10点"),
        ("7.45pm", "晚上7:45"),
        ("12 pm", "中午12点"),
        ("15:00", "15:00"),
        ("half past three", "3:30"),
        ("a quarter to one", "12:45"),
        ("11 to 2 pm", "上午11点至下午2点"),
        ("at six in the evening", "at 晚上6点"),
    ]);
}
