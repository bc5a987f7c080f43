//! How much memory this process may still take. Only Linux tells.

use std::fmt;
use std::path::{Path, PathBuf};

const KILOBYTE: u64 = 1024;

/// An amount of memory, which prints in MB or GB.
#[derive(Clone, Copy, Debug)]
pub struct Bytes(pub f64);

impl fmt::Display for Bytes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1e9 => write!(out, "{:.0} MB", self.0 / 1e6),
            ..1e14 => write!(out, "{:.1} GB", self.0 / 1e9),
            _ => write!(out, "{:.1e} GB", self.0 / 1e9),
        }
    }
}

/// The least of what the machine has free, what the control groups leave, and what `ulimit -v` and `ulimit -d` leave.
pub fn available_memory() -> Option<u64> {
    SystemRoot::own().available()
}

/// What `ulimit -v` and `ulimit -d` leave, if one is set. These count memory that is reserved, even if it is never
/// used.
pub fn available_addresses() -> Option<u64> {
    SystemRoot::own().addresses()
}

/// The files of one version of control groups.
struct Version {
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used but give way.
    cache: [&'static str; 2],
}

const FIRST: Version = Version {
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    cache: ["total_inactive_file ", "total_active_file "],
};
const SECOND: Version =
    Version { limit: "memory.max", usage: "memory.current", cache: ["inactive_file ", "active_file "] };

/// The number after `label` at the start of a line. A word such as `max` or `unlimited` is none.
fn number(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The tree that holds `/proc` and `/sys`.
struct SystemRoot<'a> {
    root: &'a Path,
}

impl SystemRoot<'_> {
    fn own() -> Self {
        SystemRoot { root: Path::new("/") }
    }

    /// Empty if there is no such file.
    fn read(&self, path: impl AsRef<Path>) -> String {
        let path = path.as_ref();
        std::fs::read_to_string(self.root.join(path.strip_prefix("/").unwrap_or(path))).unwrap_or_default()
    }

    fn available(&self) -> Option<u64> {
        let machine = number(&self.read("/proc/meminfo"), "MemAvailable:").map(|free| free * KILOBYTE);
        [machine, self.groups(), self.addresses()].into_iter().flatten().min()
    }

    fn addresses(&self) -> Option<u64> {
        let limits = self.read("/proc/self/limits");
        let left = |(limit, used): (&str, &str)| {
            let limit = number(&limits, limit)?;
            let used = number(&self.read("/proc/self/status"), used).unwrap_or(0);
            Some(limit.saturating_sub(used * KILOBYTE))
        };
        [("Max address space", "VmSize:"), ("Max data size", "VmData:")].into_iter().filter_map(left).min()
    }

    /// The least that is left in this process's group and in those around it.
    fn groups(&self) -> Option<u64> {
        let memberships = self.read("/proc/self/cgroup");
        let left = |mount: &str| {
            let (version, top, own) = mounted_group(mount, &memberships)?;
            own.ancestors().filter_map(|group| self.left_in(version, &top.join(group))).min()
        };
        self.read("/proc/self/mountinfo").lines().filter_map(left).min()
    }

    fn left_in(&self, version: &Version, folder: &Path) -> Option<u64> {
        let limit = number(&self.read(folder.join(version.limit)), "")?;
        let usage = number(&self.read(folder.join(version.usage)), "").unwrap_or(0);
        let statistics = self.read(folder.join("memory.stat"));
        let cache: u64 = version.cache.iter().filter_map(|label| number(&statistics, label)).sum();
        Some(limit.saturating_sub(usage.saturating_sub(cache)))
    }
}

/// For a line of `mountinfo` that mounts the groups for memory: their version, the folder, and this process's group
/// within it. A container may see only a part of the tree, and its own group then stands at the top.
fn mounted_group(mount: &str, memberships: &str) -> Option<(&'static Version, PathBuf, PathBuf)> {
    let (place, kind) = mount.split_once(" - ")?;
    let [_, _, _, part, folder, ..] = place.split(' ').collect::<Vec<_>>()[..] else { return None };
    let has = |list: &str, name: &str| list.split(',').any(|own| own == name);
    let (version, controller) = match kind.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => (&SECOND, ""),
        ["cgroup", _, options] if has(options, "memory") => (&FIRST, "memory"),
        _ => return None,
    };
    let mut entries = memberships.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
    let (_, group) = entries.find(|(controllers, _)| has(controllers, controller))?;
    Some((version, folder.into(), Path::new(group).strip_prefix(part).unwrap_or(Path::new("")).into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MACHINE: (&str, &str) = ("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:   8000 kB\n");

    fn available(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        SystemRoot { root: root.path() }.available()
    }

    #[test]
    fn a_limit_on_addresses_leaves_what_is_not_yet_mapped() {
        let status = ("proc/self/status", "VmSize:\t 100 kB\nVmData:\t 10 kB\n");
        let with = |limits| available(&[MACHINE, status, ("proc/self/limits", limits)]);
        assert_eq!(
            with("Max data size  unlimited  unlimited\nMax address space  unlimited  unlimited"),
            Some(8_192_000)
        );
        assert_eq!(with("Max data size  unlimited  unlimited\nMax address space  202400  unlimited"), Some(100_000));
        assert_eq!(with("Max data size  60240  unlimited\nMax address space  202400  unlimited"), Some(50_000));
        assert_eq!(available(&[]), None);
    }

    #[test]
    fn a_group_further_out_may_be_the_one_that_is_full() {
        let files = [
            MACHINE,
            ("proc/self/cgroup", "0::/jobs/one/task\n"),
            ("proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"),
            ("sys/fs/cgroup/jobs/one/task/memory.max", "max\n"),
            ("sys/fs/cgroup/jobs/one/memory.max", "500\n"),
            ("sys/fs/cgroup/jobs/one/memory.current", "100\n"),
            ("sys/fs/cgroup/jobs/memory.max", "1000\n"),
            ("sys/fs/cgroup/jobs/memory.current", "900\n"),
            ("sys/fs/cgroup/jobs/memory.stat", "anon 850\ninactive_file 30\nactive_file 20\n"),
        ];
        assert_eq!(available(&files), Some(150));
        assert_eq!(available(&files[..6]), Some(400));
    }

    #[test]
    fn a_container_sees_its_own_group_of_the_first_version_at_the_top() {
        let files = [
            MACHINE,
            ("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/box/7/inner\n0::/\n"),
            ("proc/self/mountinfo", "40 36 0:36 /box/7 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "300\n"),
            ("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 100\n"),
            ("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "600\n"),
        ];
        assert_eq!(available(&files[..6]), Some(800));
        assert_eq!(available(&files), Some(600));
    }
}
