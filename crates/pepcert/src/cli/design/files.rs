//! The files that a design writes.

use super::DesignCommand;
use crate::cli::folder::{Target, stem};
use crate::cli::guard::{self, check_certificate_name, guard};
use crate::cli::output::{Exit, Output};
use crate::{Error, design};
use pepcert_report::Guard;

pub struct Files {
    guard: Guard,
    certificates: Option<Target>,
    methods: Option<Target>,
}

impl Files {
    /// A search is long, so a file that cannot be written is refused before it.
    pub fn reserve(command: &DesignCommand) -> Result<Files, Error> {
        let is_several = command.horizons.several;
        check_certificate_name(command.out.as_deref().filter(|_| !is_several), "; --pep writes the method")?;
        let mut guard = guard();
        let certificates = Target::new(&mut guard, command.out.as_deref(), is_several)?;
        let methods = Target::new(&mut guard, command.pep.as_deref(), is_several)?;
        guard::file(&mut guard, command.checkpoint.as_deref())?;
        Ok(Files { guard, certificates, methods })
    }

    /// A file that cannot be written does not keep the result from being printed.
    pub fn save(&mut self, design: &design::Design, output: Output) -> Exit {
        let worst = design.worst_case();
        let mut stem = stem(&worst.method, worst);
        let mut status = Exit::Done;
        let files =
            [(&self.certificates, "json", worst.certificate()), (&self.methods, "pep", Some(design.text().into()))];
        for (target, extension, text) in files {
            let Some(target) = target else { continue };
            let name = format!("{stem}.{extension}");
            match text.map(|text| target.save(&mut self.guard, &name, &text, output)) {
                Some(Ok(path)) => {
                    output.say(format!("  wrote {}", path.display()));
                    // If the certificate has got a number, its method gets the same.
                    stem = path.file_stem().unwrap_or_default().to_string_lossy().into();
                }
                Some(Err(error)) => {
                    output.warn(error);
                    status = Exit::BadInput;
                }
                None => {
                    let path = target.usual_path(&name);
                    output.warn(format!("nothing is certified, so {} was not written", path.display()));
                }
            }
        }
        status
    }
}
