//! The bar chart of a profile.

use cutfree::Natural;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::chart::{Area, Chart, Drawn, FONT, WIDTH, label};
use super::lines::Pen;

/// A chart of the rules that each group of steps adds and removes. The scale is linear, so that a
/// bar shows its group's share.
pub(crate) struct Bars {
    pub(crate) title: String,
    pub(crate) bars: Vec<Bar>,
}

/// One group of steps, with the rules that it adds and those that it removes.
pub(crate) struct Bar {
    pub(crate) name: String,
    pub(crate) rules: [Natural; 2],
}

const TOP: i32 = 76;
const ROW: i32 = 28;
const LEFT: i32 = 380;
const LONGEST: f64 = (WIDTH as i32 - LEFT - 110) as f64;

impl Chart for Bars {
    fn height(&self) -> u32 {
        (TOP + ROW * self.bars.len() as i32 + 16) as u32
    }

    fn draw(&self, area: &Area<'_>) -> Drawn {
        let text = |text: &str, at, size, side| {
            let style = TextStyle::from((FONT, size)).pos(Pos::new(side, VPos::Center));
            area.draw(&Text::new(text, at, style))
        };
        let bar = |(x, y), length, pen: Pen, caption: &str| {
            area.draw(&Rectangle::new([(x, y - 5), (x + length, y + 5)], pen.colour.filled()))?;
            text(caption, (x + length + 6, y), 13, HPos::Left)
        };
        let pens = [Pen::TREE, Pen::BAND];
        text(&label(&self.title, 70), (WIDTH as i32 / 2, 24), 20, HPos::Center)?;
        bar((LEFT, 54), 25, pens[0], "rules added")?;
        bar((LEFT + 130, 54), 25, pens[1], "rules removed")?;
        let most =
            self.bars.iter().flat_map(|bar| &bar.rules).map(Natural::log10).fold(0.0, f64::max);
        for (Bar { name, rules }, y) in self.bars.iter().zip((TOP..).step_by(ROW as usize)) {
            text(name, (LEFT - 10, y + 11), 15, HPos::Right)?;
            for ((rules, pen), y) in rules.iter().zip(pens).zip([y + 5, y + 17]) {
                let length = LONGEST * 10f64.powf(rules.log10() - most);
                bar((LEFT, y), length.round() as i32, pen, &rules.abbreviated())?;
            }
        }
        Ok(())
    }
}
