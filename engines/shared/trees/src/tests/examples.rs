use crate::{Aligner, Tree, WordLink};

/// Table 5.1 of Liu Qun's thesis (汉英机器翻译若干关键技术研究, 2004).
#[test]
fn the_thesis_example_gets_its_links_and_scores() {
    let source = "(dj (nsf 玻利维亚) (vp (v 举行) (np (np (n 总统) (cc 与) (n 国会)) (vn 选举))))";
    let target = "(S (NNP Bolivia) (VP (NNP Holds) (NP (UCP (JJ Presidential) (CC and) (NNP Parliament)) (NNS Elections))))";
    let (source, target): (Tree, Tree) = (source.parse().unwrap(), target.parse().unwrap());
    let links = [(1, 0.005786), (2, 0.03744), (3, 1.0), (4, 1.0), (5, 0.04684)]
        .map(|(at, score)| WordLink { source: at, target: at, score });
    let links = Aligner::default().align(&source, &target, &links);
    assert!(links.iter().all(|link| link.source == link.target));
    let printed = [0.005786, 0.03744, 1.0, 1.0, 1.556, 0.04684, 2.404, 3.615, 3.977];
    assert_eq!(links.len(), printed.len());
    for (link, printed) in links.iter().zip(printed) {
        assert!((link.score - printed).abs() < 1e-3, "{link:?}");
    }
}
