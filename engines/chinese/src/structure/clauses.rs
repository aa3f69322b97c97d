//! Clauses: adverbials before the verb, negation, aspect and question particles.

use super::Writer;
use super::prepositions::govern;
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// Verbs after which a place follows with 在: 住在北京.
const POSTURES: [&str; 9] = ["住", "坐", "站", "躺", "放", "留", "出生", "发生", "生活"];
/// Verbs that hold their direction already.
const ARRIVALS: [char; 7] = ['到', '去', '入', '往', '给', '回', '至'];

#[derive(Clone, Copy)]
struct Aspect {
    is_past: bool,
    is_perfect: bool,
    is_progressive: bool,
    /// Whether the verb tells of an event, in a clause that can mark it.
    is_event: bool,
}

impl Aspect {
    fn of(clause: &Phrase) -> Self {
        let is_state =
            clause.has("kind", "state") || clause.has("kind", "say") || clause.label != "v";
        let is_embedded =
            clause.get("finite") == "no" || ["attribute", "modifier"].contains(&clause.role);
        Aspect {
            is_past: clause.has("tense", "past"),
            is_perfect: clause.has("aspect", "perfect"),
            is_progressive: clause.has("aspect", "progressive") && !is_state,
            is_event: !is_state && !is_embedded && clause.find("modal").is_none(),
        }
    }
}

/// Whether a prepositional phrase follows the verb, as a goal or a result does. Others go before it.
fn follows<'s>(phrase: &mut Phrase<'s>, clause: &Phrase<'s>) -> bool {
    let (verb, has_object) = (clause.text(), clause.find("object").is_some());
    let Some(object) = phrase.find("object") else { return false };
    let is_amount = ["percent", "money", "measure", "number"].contains(&object.label);
    let is_duration = object.has("class", "time") && object.find("number").is_some();
    let is_person = object.label == "nr"
        || ["human", "kin", "title"].iter().any(|class| object.has("class", class));
    let says = match (phrase.feature("says"), phrase.get("coverb")) {
        (Some(says), _) => {
            return ["", "于", "到", "为", "成", "给", "至"].contains(&says)
                && (says != "为" || phrase.get("coverb") != "for");
        }
        (_, "by") if is_amount => "",
        (_, "for") if is_duration => "",
        (_, "as") => "为",
        (_, "to") if is_person => return false,
        (_, "to") if verb.ends_with(ARRIVALS) && !has_object => "",
        (_, "to") => "到",
        (_, "of") => "",
        _ if phrase.get("type") == "locative" => return POSTURES.contains(&verb) && !has_object,
        _ => return ["goal", "trailing"].contains(&phrase.get("type")),
    };
    phrase.set("says", says);
    true
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn clause(self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let aspect = Aspect::of(clause);
        clause.suggest("scope", if clause.find("modal").is_some() { "modal" } else { "" });
        self.all(clause.take("front"), line)?;
        for condition in clause.take("condition") {
            line.nodes.push(self.write(condition)?);
            line.add("，", &[])?;
        }
        self.all(clause.take("subject"), line)?;
        self.all(clause.take("time"), line)?;

        let is_passive = !clause.get("voice").is_empty();
        let mut obliques = clause.take("oblique");
        obliques.iter_mut().for_each(|oblique| govern(oblique, clause));
        let mut agents: Vec<_> =
            obliques.extract_if(.., |own| is_passive && own.get("coverb") == "by").collect();
        let mut goals: Vec<_> = obliques.extract_if(.., |own| follows(own, clause)).collect();
        let (is_negated, is_bare) =
            (clause.find("not").is_some(), obliques.is_empty() && goals.is_empty());
        let has_adverb = clause.dependents.iter().any(|own| own.is_before && !own.role.is_empty());
        let is_denied = self.deny_object(clause);

        let is_said_early = |own: &Phrase| ["adverb", "not", "modal", "prefix"].contains(&own.role);
        let mut early = clause.take_if(is_said_early);
        // 也不 and 仍然会, though English has "does not also" and "will still".
        early.sort_by_key(|own| {
            !(own.role == "adverb" && ["也", "还", "仍然", "都", "可能"].contains(&own.text()))
        });
        let has_already = early.iter().any(|own| own.text().starts_with(['已', '从', '曾']));
        for own in early {
            match own.word.filter(|_| own.role == "not") {
                Some(word) => line.put(word, negation(clause, aspect), &[])?,
                None => line.nodes.push(self.write(own)?),
            }
        }
        line.add(
            if !is_denied {
                ""
            } else if clause.text() == "有" {
                "没"
            } else if clause.text() == "是" {
                "不"
            } else {
                "没有"
            },
            &[],
        )?;
        let marks_aspect = !is_negated && !is_denied;
        line.add(
            match () {
                () if aspect.is_progressive && aspect.is_perfect => "一直在",
                () if aspect.is_progressive && marks_aspect => {
                    if obliques.is_empty() {
                        "正在"
                    } else {
                        "正"
                    }
                }
                () if aspect.is_perfect && aspect.is_event && marks_aspect && !has_already => {
                    "已经"
                }
                () => "",
            },
            &[],
        )?;
        self.all(obliques.into_iter().rev(), line)?;
        self.all(clause.take("manner"), line)?;

        let is_marked = clause.get("voice") == "passive"
            && !clause.has("kind", "state")
            && !clause.text().starts_with(['被', '受', '由', '遭']);
        line.add(if is_marked && agents.is_empty() { "被" } else { "" }, &[])?;
        for agent in &mut agents {
            agent.set(
                "says",
                if is_marked {
                    "被"
                } else if clause.get("voice") == "implied" {
                    ""
                } else {
                    "由"
                },
            );
        }
        self.all(agents, line)?;
        // 和她结婚.
        let coverb = clause.get("prep");
        if !coverb.is_empty() && clause.find("object").is_some() {
            line.add(coverb, &[])?;
            self.all(clause.take("object"), line)?;
        }
        self.all(clause.take_if(|own| own.is_before && own.role.is_empty()), line)?;

        let is_plain = is_bare
            && !has_adverb
            && clause.get("mood").is_empty()
            && clause.find("conjunct").is_none()
            && clause.feature("measured").is_none();
        match clause.label {
            "p" => self.coverb(clause, line)?,
            "b" => {
                line.add("是", &[])?;
                self.head(clause, clause.text(), line)?;
                line.add("的", &[])?;
            }
            label => {
                line.add(if label == "a" && is_plain { "很" } else { "" }, &[])?;
                self.head(clause, clause.text(), line)?;
            }
        }

        let has_object = clause.find("object").is_some();
        let is_done = (aspect.is_past || aspect.is_perfect)
            && aspect.is_event
            && marks_aspect
            && !aspect.is_progressive
            && !clause
                .dependents
                .iter()
                .any(|own| ["action", "clause", "purpose"].contains(&own.role));
        if !has_object && goals.first().is_some_and(|goal| goal.feature("says") != Some("")) {
            self.all(goals.drain(..), line)?;
        } else if is_done {
            line.add("了", &[])?;
        }
        self.complements(clause, goals, line)?;
        self.continuations(clause, aspect, line)
    }

    /// "Has no money" is 没有钱. Says whether the verb must be negated for that.
    fn deny_object(self, clause: &mut Phrase<'s>) -> bool {
        let object = clause.dependents.iter_mut().find(|own| own.role == "object");
        let mut words = object.into_iter().flat_map(|object| &mut object.dependents);
        let Some(no) =
            words.find(|word| word.get("polarity") == "negative" && word.role == "determiner")
        else {
            return false;
        };
        no.set("says", "");
        true
    }

    fn complements(
        self,
        clause: &mut Phrase<'s>,
        goals: Vec<Phrase<'s>>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        self.all(clause.take("indirect"), line)?;
        self.all(
            clause.take_if(|own| ["", "object", "after", "complement"].contains(&own.role)),
            line,
        )?;
        self.all(goals, line)?;
        self.all(clause.take("action"), line)?;
        self.all(clause.take("asked"), line)?;
        for own in clause.take("clause") {
            let is_set_off =
                clause.has("kind", "say") || clause.text() == "是" || own.span().range().len() > 8;
            line.add(if is_set_off { "，" } else { "" }, &[])?;
            line.nodes.push(self.write(own)?);
        }
        for purpose in clause.take("purpose") {
            line.add(
                if clause.text().ends_with(['去', '来']) {
                    ""
                } else if clause.span().range().len() > 12 {
                    "，以"
                } else {
                    "来"
                },
                &[],
            )?;
            line.nodes.push(self.write(purpose)?);
        }
        Ok(())
    }

    fn continuations(
        self,
        clause: &mut Phrase<'s>,
        aspect: Aspect,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let asks = clause.get("mood") == "question";
        for mut own in std::mem::take(&mut clause.dependents) {
            if own.role == "conjunct" {
                own.suggest("tense", if aspect.is_past && aspect.is_event { "past" } else { "" });
                own.suggest("voice", clause.get("voice"));
            }
            line.add(if own.role == "mark" && asks { "吗" } else { "" }, &[])?;
            line.nodes.push(self.write(own)?);
        }
        Ok(())
    }
}

fn negation(clause: &Phrase, aspect: Aspect) -> &'static str {
    match () {
        () if clause.get("mood") == "imperative" => "不要",
        () if clause.has("scope", "modal") => "不",
        () if clause.text() == "有" => "没",
        () if aspect.is_perfect || aspect.is_progressive || (aspect.is_past && aspect.is_event) => {
            "没有"
        }
        () => "不",
    }
}
