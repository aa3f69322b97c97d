use super::*;

fn small_file() -> (Vec<Sentence>, Vec<u8>) {
    let text = sentences(&mut Rng::with_seed(5), 10, 20);
    let bytes = train(&text, settings(4, &[])).0.as_bytes().into();
    (text, bytes)
}

#[test]
fn a_file_of_any_other_length_is_refused() {
    let (_, bytes) = small_file();
    for length in (0..bytes.len()).step_by(13) {
        assert!(open(&bytes[..length]).is_err(), "{length}");
    }
    assert!(open([&bytes[..100], &bytes[104..]].concat()).is_err());
    assert!(open([&bytes[..], b"\n"].concat()).is_err());
}

#[test]
fn damage_is_found_and_until_then_does_no_harm() {
    let (text, bytes) = small_file();
    let mut random = Rng::with_seed(6);
    for _ in 0..500 {
        let mut damaged = bytes.clone();
        let start = random.usize(..bytes.len());
        let stretch = damaged[start..].iter_mut().take(1 << random.u32(..10));
        let filling = [None, Some(0), Some(0xFF)][random.usize(..3)];
        stretch.for_each(|byte| *byte = filling.unwrap_or_else(|| random.u8(..)));
        let Ok(model) = open(&damaged) else { continue };
        assert_eq!(model.verify().is_ok(), damaged == bytes);
        for sentence in &text {
            model.score_sentence(sentence.iter().map(|word| id(&model, word)).chain([u32::MAX]));
        }
        model.write_arpa(std::io::sink()).ok();
    }
}
