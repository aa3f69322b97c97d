use super::*;
use weiyi_lexical::UserWords;

#[track_caller]
fn check_list(list: &str, expected: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, list).unwrap();
    for (model, layers) in
        [(&*BUILT_IN, Layers::ALL), (&*TRAINED, Layers::ALL), (&*BUILT_IN, Layers::FAST)]
    {
        let words = UserWords::read(&[file.path().into()]).unwrap();
        check_with(
            model,
            &Settings { layers, words, ..Settings::default() },
            Standard::Ict,
            expected,
        );
    }
}

#[test]
fn a_listed_word_stays_whole_with_its_tag() {
    check_list("我喜欢你 3 nz", "这 首 我喜欢你/nz 很 好听");
    check_list("的确良布 9 brand\n", "买 的确良布/brand");
    check_list("雲端盒子", "云端盒子 坏 了");
}

#[test]
fn words_may_hold_spaces_hyphens_and_letters() {
    let list = "machine learning\nWi-Fi 路由器 n\nC++\n维生素 B12 5 nz\n";
    check_list(list, "学 Machine__Learning 和 C++");
    check_list(list, "买 Wi-Fi_路由器/n 和 维生素_B12/nz");
}

#[test]
fn no_word_matches_inside_an_english_one() {
    check_list(
        "AI\nart\nP图\nmachine learn\n",
        "用 EMAIL _ 发 smart _ APP 图 和 machine _ learning",
    );
}

#[test]
fn a_count_of_zero_splits_a_word() {
    check_list("图书馆 0", "去 图书 馆");
    check_list("北京大学 0", "去 北京 大学");
}

#[test]
fn a_short_word_does_not_break_longer_ones() {
    check_list("国 n\n人民", "中国 人民 的 国家");
}

#[test]
fn a_listed_word_beats_the_listed_words_in_it_and_the_models_tag() {
    check_list("数据\n中心\n数据中心 nz", "建 数据中心/nz 和 数据");
    check_list("书 5 bar\n中华人民共和国 1 brand", "我 的 书/bar 在 中华人民共和国/brand");
    check_list("云端盒子", "我 买 了 云端盒子/n");
}

#[test]
fn the_counts_choose_between_listed_words_that_overlap() {
    check_list("甲乙 100000000\n乙丙 1", "甲乙 丙");
    check_list("甲乙 1\n乙丙 100000000", "甲 乙丙");
}
