//! The Choose tab: the answer first, and then what supports it.

mod answer;
mod causes;
mod map;
mod outlook;

pub use answer::{Answer, mean_rate_note, search_uses};
pub use causes::causes_summary;
pub use outlook::outlook_summary;

use super::charts::{Content, NamedChart, Page};
use super::verdict::ranking;
use crate::choice;
use crate::design::Design;
use crate::engine::Engine;

use crate::schemes::Scheme;

pub static CHOOSE_PAGES: [Page; 4] = [
    Page {
        name: "The answer",
        charts: &[NamedChart {
            key: "choose_front",
            title: "Hardware against probability of failure",
            about: "Each point is a scheme with some P and M. Click one to make it the design.",
            content: Content::Testing(answer::front, answer::search_uses),
        }],
    },
    Page {
        name: "Why it fails",
        charts: &[
            NamedChart {
                key: "choose_causes",
                title: "Why each scheme fails",
                about: "The shares of −ln R at the design's P and M. A switch that happens to help has a negative one.",
                content: Content::OfSchemes(causes::stacked_shares, &[]),
            },
            NamedChart {
                key: "choose_tornado",
                title: "What matters",
                about: "The effect on the scheme in focus of halving and of doubling each parameter.",
                content: Content::OfSchemes(causes::tornado, &[]),
            },
        ],
    },
    Page {
        name: "Who wins where",
        charts: &[NamedChart {
            key: "choose_map",
            title: "The scheme that fails least often",
            about: "At the design's P and M, whatever the hardware. The lines cross at the design.",
            content: Content::OfSchemes(map::map, &[]),
        }],
    },
    Page {
        name: "How sure",
        charts: &[
            NamedChart {
                key: "choose_reliability",
                title: "Reliability",
                about: "Each scheme's median, and the band from 5 to 95 % for the one in focus.",
                content: Content::OfSchemes(
                    |design, view, engine| outlook::bands("reliability", design, view, engine),
                    outlook::KEYS,
                ),
            },
            NamedChart {
                key: "choose_unreliability",
                title: "Probability of failure",
                about: "The same on log axes. The five uncertain inputs are log-normal and independent.",
                content: Content::OfSchemes(
                    |design, view, engine| outlook::bands("unreliability", design, view, engine),
                    outlook::KEYS,
                ),
            },
        ],
    },
];

/// The schemes shown that are real machines with these parameters.
fn contenders(design: &Design) -> Vec<&'static Scheme> {
    choice::real(&design.schemes)
        .into_iter()
        .filter(|scheme| choice::can_be_built(scheme, &design.parameters))
        .collect()
}

/// The scheme that is looked at closely: the user's choice, or else the one that fails least often.
pub fn focus(design: &Design, engine: &mut Engine) -> Option<&'static Scheme> {
    let contenders = contenders(design);
    let chosen = design.focus.filter(|focus| contenders.contains(focus));
    chosen.or_else(|| Some(ranking("ranking", &contenders, &design.parameters, engine)?.first()?.0))
}

/// The values that the shown schemes depend on, and those of `own`.
fn settings(design: &Design, own: &[&'static str]) -> Vec<String> {
    super::blank::settings_where(design, |parameter| own.contains(&parameter.key) || design.uses(parameter))
}
