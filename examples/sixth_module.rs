use redundancy_explorer::{Design, Error};

/// Does a sixth module help a 15-year satellite?
fn main() -> Result<(), Error> {
    let mut design = Design::default();
    design.set("mission_time", "15 y")?;
    design.set("failure_rate", "1000 FIT")?;
    for scheme in ["h_simplex", "self_purging"] {
        for modules in [5, 6] {
            design.set("modules", modules)?;
            let q = design.measure(scheme, "unreliability")?;
            println!("{scheme} with {modules} modules has a probability of failure of {q:.3e}");
        }
    }
    Ok(())
}
