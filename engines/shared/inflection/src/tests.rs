use super::*;

/// Pairs of a lemma and its form, apart by commas.
#[track_caller]
fn check(form: Form, pairs: &str) {
    for (base, inflected) in pairs.split(", ").filter_map(|pair| pair.split_once('>')) {
        assert_eq!(inflect(base, form), inflected);
        if !inflected.contains([' ', '-']) && base.chars().all(char::is_lowercase) {
            assert_eq!(lemma(inflected, form).as_deref(), Some(base), "{inflected}");
        }
    }
}

#[test]
fn plurals() {
    check(Form::Plural, "book>books, box>boxes, city>cities, day>days, bus>buses, house>houses");
    check(Form::Plural, "child>children, policewoman>policewomen, human>humans, crisis>crises");
    check(Form::Plural, "aircraft>aircraft, yuan>yuan, GPU>GPUs, iPhone>iPhones, movie>movies");
    check(Form::Plural, "son-in-law>sons-in-law, point of view>points of view, Chinese>Chinese");
}

#[test]
fn verbs() {
    check(Form::Third, "go>goes, try>tries, play>plays, have>has, watch>watches, use>uses");
    check(Form::Past, "stop>stopped, visit>visited, prefer>preferred, hope>hoped, hop>hopped");
    check(Form::Past, "undergo>underwent, study>studied, panic>panicked, rely>relied, fix>fixed");
    check(Form::Past, "jointly hold>jointly held, buy and sell>bought and sold, co-write>co-wrote");
    check(Form::Participle, "write>written, misunderstand>misunderstood, be born>been born");
    check(
        Form::Ing,
        "be>being, see>seeing, die>dying, make>making, reset>resetting, quit>quitting",
    );
}

#[test]
fn degrees_and_adverbs() {
    check(Form::Comparative, "big>bigger, happy>happier, large>larger, good>better, new>newer");
    check(
        Form::Superlative,
        "useful>most useful, tired>most tired, slowly>most slowly, hot>hottest",
    );
    check(Form::Adverb, "quick>quickly, easy>easily, possible>possibly, basic>basically");
}

#[test]
fn other_spellings_are_read() {
    for (word, base) in [("travelled", "travel"), ("learnt", "learn"), ("were", "be")] {
        assert_eq!(lemma(word, Form::Past).unwrap(), base);
    }
    assert_eq!(lemma("table", Form::Past), None);
}

#[test]
fn lemmas_are_not_lookalikes() {
    check(Form::Plural, "bee>bees, refugee>refugees, inn>inns, roach>roaches, clothes>clothes");
    check(Form::Ing, "ride>riding, layer>layering, neighbour>neighbouring, redefine>redefining");
    check(Form::Past, "nab>nabbed, prepay>prepaid, underpin>underpinned, outfit>outfitted");
    for (word, base) in [("persons", "person"), ("peoples", "people"), ("fishes", "fish")] {
        assert_eq!(lemma(word, Form::Plural).unwrap(), base);
    }
    assert_eq!(lemma("friendlier", Form::Comparative).unwrap(), "friendly");
    assert_eq!([lemma("dove", Form::Plural), lemma("further", Form::Past)], [None, None]);
}

#[test]
fn abbreviations_have_kinds() {
    use Abbreviation::*;
    let kinds = ["Gov", "GOV", "e.g", "No", "U.S", "Inc", "J"].map(Abbreviation::of);
    assert_eq!(
        kinds,
        [Leading, Leading, Leading, Numbering, Trailing, Trailing, Initial].map(Some)
    );
    assert_eq!(["", ".", "May", "MS", "a.txt"].map(Abbreviation::of), [None; 5]);
}

#[test]
fn an_goes_by_sound() {
    let with_an = ["apple", "hour", "MBA", "8%", "11-year-old", "18,000", "unimportant", "X-ray"];
    assert_eq!(with_an.map(takes_an), [true; 8]);
    let with_a = ["user", "European", "one-way", "UN envoy", "NATO base", "110", "house", ""];
    assert_eq!(with_a.map(takes_an), [false; 8]);
}

#[test]
fn any_text_can_be_inflected() {
    let alphabet: Vec<char> = "aeysldginé中 -'".chars().collect();
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let text: String =
            (0..rng.usize(..7)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
        for (form, _) in Form::ALL {
            assert!(inflect(&text, form).len() + 3 >= text.len(), "{text:?}");
            assert!(lemma(&text, form).is_none_or(|lemma| !lemma.is_empty()), "{text:?}");
        }
    }
}
