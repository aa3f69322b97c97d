//! The Penn tags, as the English Web Treebank extends them.

macro_rules! tags {
    ($($constant:ident $name:literal)*) => {
        /// Models store a tag as its place here, so a change needs a new format version.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Tag { $($constant),* }

        const NAMED: &[(Tag, &str)] = &[$((Tag::$constant, $name)),*];
    };
}

tags! {
    Nn "NN" Nns "NNS" Nnp "NNP" Nnps "NNPS" Prp "PRP" PrpPossessive "PRP$" Ex "EX" Cd "CD"
    Vb "VB" Vbp "VBP" Vbz "VBZ" Vbd "VBD" Vbn "VBN" Vbg "VBG" Md "MD"
    Jj "JJ" Jjr "JJR" Jjs "JJS" Rb "RB" Rbr "RBR" Rbs "RBS" Rp "RP"
    Dt "DT" Pdt "PDT" In "IN" To "TO" Cc "CC" Pos "POS"
    Wdt "WDT" Wp "WP" WpPossessive "WP$" Wrb "WRB"
    Uh "UH" Fw "FW" Ls "LS" Afx "AFX" Add "ADD" Gw "GW" Sym "SYM" Currency "$"
    Stop "." Comma "," Colon ":" Hyph "HYPH" Nfp "NFP"
    OpenQuote "``" CloseQuote "''" OpenBracket "-LRB-" CloseBracket "-RRB-"
}

impl Tag {
    pub const COUNT: usize = NAMED.len();

    pub fn all() -> impl Iterator<Item = Tag> {
        NAMED.iter().map(|named| named.0)
    }

    pub fn named(name: &str) -> Option<Tag> {
        NAMED.iter().find(|named| named.1 == name).map(|named| named.0)
    }

    pub fn name(self) -> &'static str {
        NAMED[self as usize].1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TagSet(u64);

impl TagSet {
    pub const ALL: TagSet = TagSet((1 << Tag::COUNT) - 1);

    pub fn of(tags: &[Tag]) -> TagSet {
        TagSet(tags.iter().fold(0, |bits, &tag| bits | 1 << tag as u8))
    }

    pub fn without(self, tags: &[Tag]) -> TagSet {
        TagSet(self.0 & !TagSet::of(tags).0)
    }

    pub fn has(self, place: usize) -> bool {
        self.0 >> place & 1 == 1
    }
}
