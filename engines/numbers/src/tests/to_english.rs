//! Each kind of Chinese expression, in English.

use super::{Direction, check_table};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_table(Direction::ToEnglish, cases);
}

#[test]
fn amounts_by_value() {
    check(&[
        ("42亿", "4.2 billion"),
        ("1.2萬億", "1.2 trillion"),
        ("四万六千亿", "4.6 trillion"),
        ("8000万", "80 million"),
    ]);
    check(&[
        ("1亿2000万", "120 million"),
        ("12.5万", "125,000"),
        ("3千万", "30 million"),
        ("350百万", "350 million"),
    ]);
    check(&[
        ("一千零一", "1,001"),
        ("十七", "17"),
        ("两", "two"),
        ("陆佰伍拾", "650"),
        ("7 万", "70,000"),
    ]);
    check(&[
        ("1234.5678万", "12,345,678"),
        ("二十点五", "20.5"),
        ("零点零三", "0.03"),
        ("十点五亿", "1.05 billion"),
    ]);
}

#[test]
fn spoken_short_forms() {
    check(&[("四万二", "42,000"), ("两百五", "250"), ("1万8", "18,000"), ("四万零二", "40,002")]);
    check(&[("五万一年", "50,000one年"), ("一万一", "11,000")]);
}

#[test]
fn digits_stay_as_written() {
    let long = "1234567890".repeat(5);
    check(&[
        ("007", "007"),
        ("1,200.50", "1,200.50"),
        ("４５６", "456"),
        ("100，200", "100，200"),
        (&long, &long),
    ]);
    check(&[("一一〇", "110"), ("10千克", "10千克"), ("2019十大", "2019ten大"), ("零售", "零售")]);
}

#[test]
fn bounds_and_ranges() {
    check(&[
        ("三十多", "more than 30"),
        ("200余万", "more than 2 million"),
        ("七八十", "70 or 80"),
        ("两三", "two or three"),
    ]);
    check(&[
        ("3-5万", "30,000 to 50,000"),
        ("8000到1万", "8000 to 10,000"),
        ("2至3千万", "20 million to 30 million"),
    ]);
}

#[test]
fn rough_amounts() {
    check(&[
        ("三到五百万", "3 million to 5 million"),
        ("二十到三十万", "200,000 to 300,000"),
        ("三五万", "30,000 or 50,000"),
    ]);
    check(&[
        ("数千万", "tens of millions of"),
        ("几十亿", "billions of"),
        ("几十", "dozens of"),
        ("上亿", "more than 100 million"),
    ]);
    check(&[
        ("十几亿", "more than 1 billion"),
        ("十来万", "about 100,000"),
        ("2.5个亿", "250 million"),
        ("半亿", "50 million"),
    ]);
    check(&[("千万美元", "$10 million"), ("千万别去", "千万别去"), ("參萬", "30,000")]);
}

#[test]
fn signs_and_rough_shares() {
    check(&[("负五", "-5"), ("负3.5", "-3.5"), ("负百分之五", "-5%"), ("百分之负五", "-5%")]);
    check(&[
        ("百分之七八十", "70% or 80%"),
        ("百分之十几", "more than 10%"),
        ("百分之三十到五十", "30% to 50%"),
    ]);
    check(&[("七八成", "70% or 80%"), ("五成半", "55%")]);
}

#[test]
fn what_only_looks_like_a_date_or_time() {
    check(&[
        ("这一点十分重要", "这one点ten分重要"),
        ("下午一点都不忙", "下午one点都不忙"),
        ("周五十点", "周五10 o'clock"),
    ]);
    check(&[
        ("有2000年的历史", "有2000年的历史"),
        ("公元前221年", "221 BC"),
        ("两千零八年", "2008"),
        ("每周三次", "每周three次"),
    ]);
    check(&[("2020年1-6月", "January to June 2020"), ("3至5月", "March to May")]);
}

#[test]
fn shares_and_ordinals() {
    check(&[
        ("百分之十二点八", "12.8%"),
        ("6.50％", "6.50%"),
        ("百分之百", "100%"),
        ("七成", "70%"),
        ("七成五", "75%"),
    ]);
    check(&[
        ("三分之二", "two thirds"),
        ("万分之五", "5/10,000"),
        ("第三", "third"),
        ("第112", "112th"),
        ("第二十一", "21st"),
    ]);
}

#[test]
fn dates_and_times() {
    check(&[
        ("一九九八年十二月一日", "December 1, 1998"),
        ("2021年7月", "July 2021"),
        ("9月30号", "September 30"),
    ]);
    check(&[
        ("1999 年", "1999"),
        ("5000年", "5000年"),
        ("22日", "the 22nd"),
        ("八十年代", "the 80s"),
        ("1990年代", "the 1990s"),
    ]);
    check(&[
        ("9：05", "9:05"),
        ("六点半", "6:30"),
        ("八点零五分", "8:05"),
        ("三点五十", "3:50"),
        ("7点", "7 o'clock"),
    ]);
    check(&[("15时", "15:00"), ("下午两点", "2 p.m."), ("涨了7点", "涨了7点")]);
}

#[test]
fn discounts() {
    check(&[
        ("打八折", "打20% off"),
        ("七五折", "25% off"),
        ("8.8折", "12% off"),
        ("95折", "5% off"),
        ("半价", "50% off"),
        ("5-7折", "30% to 50% off"),
        ("一波三折", "one波three折"),
    ]);
}

#[test]
fn money() {
    check(&[
        ("35亿元", "3.5 billion yuan"),
        ("500元人民币", "500 yuan"),
        ("人民币3万元", "30,000 yuan"),
        ("42億美元", "$4.2 billion"),
        ("五百港元", "HK$500"),
        ("新台币200元", "NT$200"),
        ("200元港币", "HK$200"),
        ("3万欧元", "€30,000"),
        ("9.99英镑", "£9.99"),
        ("30日元", "30 yen"),
        ("￥20", "20 yuan"),
        ("$3万", "$30,000"),
        ("$10-$20", "$10 to $20"),
        ("3到5万美元", "$30,000 to $50,000"),
        ("10元至20元", "10 to 20 yuan"),
        ("上涨2元至10元", "上涨2 yuan至10 yuan"),
        ("200余万元", "more than 2 million yuan"),
        ("数十亿美元", "billions of dollars"),
        ("3元素", "3元素"),
    ]);
}

#[test]
fn spoken_money() {
    check(&[
        ("三块五", "3.5 yuan"),
        ("三块五毛", "3.5 yuan"),
        ("三块五毛二", "3.52 yuan"),
        ("十块零五分", "10.05 yuan"),
        ("三块五不贵", "3.5 yuan不贵"),
        ("两毛", "0.2 yuan"),
        ("五块钱", "5 yuan"),
        ("三块多钱", "more than 3 yuan"),
        ("花了五块", "花了5 yuan"),
        ("三块一斤", "3 yuanone斤"),
        ("三块蛋糕", "three块蛋糕"),
        ("切成十块", "切成ten块"),
        ("三角形", "three角形"),
    ]);
}

#[test]
fn measures() {
    check(&[
        ("一米七五", "1.75 meters"),
        ("1米8", "1.8 meters"),
        ("两斤半", "two and a half jin"),
        ("三个半小时", "three and a half hours"),
        ("一年半", "one and a half years"),
        ("1.5亿摄氏度", "150 million degrees Celsius"),
        ("25℃", "25°C"),
        ("20-25°C", "20°C to 25°C"),
        ("零下五度", "-5 degrees"),
        ("摄氏零下3度", "-3°C"),
        ("华氏90度", "90°F"),
        ("零下二十多度", "more than 20 degrees below zero"),
        ("2个百分点", "2 percentage points"),
        ("一个百分点", "1 percentage point"),
        ("5公里", "5公里"),
        ("30度", "30度"),
    ]);
}

#[test]
fn eras() {
    check(&[
        ("公元79年", "AD 79"),
        ("公元前551年至前479年", "551 BC to 479 BC"),
        ("民国三十八年", "1949 (the 38th year of the Republic)"),
        ("令和元年5月1日", "May 1, 2019 (the first year of Reiwa)"),
        ("乾隆六十年", "1795 (the 60th year of Qianlong)"),
        ("雍正20年", "雍正20年"),
    ]);
}

#[test]
fn centuries_and_decades() {
    check(&[
        ("20世纪80年代", "the 1980s"),
        ("上世纪九十年代初", "the early 1990s"),
        ("20 世纪 80年代", "the 1980s"),
        ("60-70年代", "the 60s and 70s"),
        ("21世纪", "the 21st century"),
        ("公元前5世纪", "the 5th century BC"),
        ("上世纪末", "the end of the last century"),
        ("上世纪七八十年代", "the 1970s and 1980s"),
        ("19世纪中叶", "the mid-19th century"),
    ]);
}

#[test]
fn times_of_day() {
    check(&[
        ("下午三点半", "3:30 p.m."),
        ("晚上8点", "8 p.m."),
        ("凌晨1点", "1 a.m."),
        ("中午12点", "12 p.m."),
        ("中午一点", "1 p.m."),
        ("晚上12点", "12 a.m."),
        ("下午15:20", "3:20 p.m."),
        ("今晚八点", "今晚8 p.m."),
        ("差五分三点", "2:55"),
        ("一点差一刻", "12:45"),
        ("七点起床", "7 o'clock起床"),
        ("六点前", "6 o'clock前"),
        ("在两点", "在2 o'clock"),
        ("做到两点", "做到two点"),
        ("晚一点", "晚one点"),
        ("从三点五亿", "从350 million"),
        ("上午9点到下午5点", "9 a.m. to 5 p.m."),
        ("下午3到5点", "3 p.m. to 5 p.m."),
        ("两点到四点", "2 to 4 o'clock"),
        ("9:00-17:00", "9:00 to 17:00"),
    ]);
}

#[test]
fn ranges_and_parts_of_dates() {
    check(&[
        ("9月28日至30日", "September 28 to 30"),
        ("2019年9月28-30日", "September 28 to 30, 2019"),
        ("2019年9月28日至10月2日", "September 28 to October 2, 2019"),
        ("2015年至2018年", "2015 to 2018"),
        ("2009-11年", "2009 to 2011"),
        ("2018-2020年", "2018 to 2020"),
        ("2024-03-05", "March 5, 2024"),
        ("2019年底", "the end of 2019"),
        ("2019年年初", "the beginning of 2019"),
        ("3月上旬", "early March"),
        ("2020年5月底", "the end of May 2020"),
        ("2019年中国", "2019中国"),
        ("2019年上半年", "the first half of 2019"),
    ]);
}

#[test]
fn ranges_scores_and_codes() {
    check(&[
        ("三到五", "three to five"),
        ("10-20", "10 to 20"),
        ("5%-8%", "5% to 8%"),
        ("以5-3晋级", "以5-3晋级"),
        ("3比1", "3-1"),
        ("3:1", "3:1"),
        ("21:19战胜", "21-19战胜"),
        ("比例为三比一", "比例为3:1"),
        ("1比1000", "1:1,000"),
        ("五比三大", "five比three大"),
        (".5", "0.5"),
        ("5号", "5号"),
        ("010-12345678", "010-12345678"),
        ("555-1234", "555-1234"),
    ]);
}
