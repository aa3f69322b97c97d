//! How binding a row is.

use super::Term;
use super::marks::{is_among, quoted};

/// What a row asks of a translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It always appears.
    Locked,
    /// It competes in context.
    Preferred,
    /// It competes too, behind the term's other rows.
    Admitted,
    /// As a row with no status, but another translation in its file is no mistake.
    Synonym,
    /// Neither side may translate the other.
    Forbidden,
    /// The Chinese may not translate the English. From Chinese, the row is admitted.
    ForbiddenChinese,
    /// The English may not translate the Chinese. From English, the row is admitted.
    ForbiddenEnglish,
}

/// In the order of [`Status`], each with its name first.
const SPELLINGS: [(Status, &str); 7] = [
    (
        Status::Locked,
        "locked|lock|required|mandatory|must|fixed|standardized|legal|regulated|锁定|鎖定|强制|強制|必须|必須|固定",
    ),
    (
        Status::Preferred,
        "preferred|prefer|recommended|suggested|首选|首選|优先|優先|推荐|推薦|建议|建議",
    ),
    (
        Status::Admitted,
        "admitted|allowed|accepted|permitted|alternative|许用|許用|允许|允許|可用|备选|備選",
    ),
    (Status::Synonym, "synonym|同义词|同義詞"),
    (
        Status::Forbidden,
        "forbidden|forbid|prohibited|banned|blocked|rejected|deprecated|superseded|obsolete|avoid|never|\
         donotuse|notrecommended|notallowed|禁用|禁止|拒用|弃用|棄用|废弃|廢棄|勿用|不推荐|不推薦",
    ),
    (Status::ForbiddenChinese, "forbidden-zh|forbiddenzh|forbiddenchinese|禁用中文"),
    (Status::ForbiddenEnglish, "forbidden-en|forbiddenen|forbiddenenglish|禁用英文"),
];
/// What a column `Status` may say of a row's review, which does not bear on translation.
const WORKFLOW: &str = "approved|confirmed|reviewed|validated|final|active|new|draft|proposed|pending|default|\
    已批准|已确认|已確認|已审核|已審核|待审核|待審核|待定|草稿";

impl Status {
    /// What a table calls it.
    pub fn name(self) -> &'static str {
        SPELLINGS[self as usize].1.split('|').next().unwrap_or_default()
    }

    /// Whether it forbids either side.
    pub fn forbids(self) -> bool {
        matches!(self, Status::Forbidden | Status::ForbiddenChinese | Status::ForbiddenEnglish)
    }

    pub(super) fn named(mark: &str) -> Option<Status> {
        let word = bare(mark);
        SPELLINGS.iter().find(|(_, spellings)| is_among(&word, spellings)).map(|found| found.0)
    }

    pub(super) fn is_of_workflow(mark: &str) -> bool {
        is_among(&bare(mark), WORKFLOW)
    }

    pub(super) fn give_to(self, term: &mut Term) -> Result<(), String> {
        match term.status.replace(self).filter(|&other| other != self) {
            Some(other) => {
                Err(format!("this is both {} and {}; remove one", other.name(), self.name()))
            }
            None => Ok(()),
        }
    }

    pub(super) fn unknown(cell: &str) -> String {
        format!(
            "{} is not one status; write `locked`, `preferred`, `forbidden` or nothing",
            quoted(cell)
        )
    }
}

/// `Do not use` as one word, and TBX's `preferredTerm-admn-sts` without its ending.
fn bare(mark: &str) -> String {
    let word = mark.replace([' ', '-', '_'], "").to_ascii_lowercase();
    word.trim_end_matches("admnsts").trim_end_matches("term").into()
}
