//! What the standard library lacks for watching over a child process.

pub use imp::*;

#[cfg(unix)]
mod imp {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::process::{Pid, Signal, kill_process};
    use std::io;
    use std::os::fd::AsFd;
    use std::process::{ChildStderr, ChildStdin, ChildStdout};
    use std::time::Duration;

    pub fn never_block(pipe: impl AsFd) -> io::Result<()> {
        Ok(rustix::io::ioctl_fionbio(pipe, true)?)
    }

    /// Waits until one of the pipes given can be used, and says whether `errors` can.
    pub fn wait(
        input: Option<&ChildStdin>,
        output: Option<&ChildStdout>,
        errors: Option<&ChildStderr>,
        time: Duration,
    ) -> bool {
        let pipes = [
            errors.map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            output.map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            input.map(|pipe| PollFd::new(pipe, PollFlags::OUT)),
        ];
        let mut pipes: Vec<_> = pipes.into_iter().flatten().collect();
        // After an interruption the caller finds nothing to do, and waits again.
        let _ = poll(&mut pipes, Timespec::try_from(time).ok().as_ref());
        errors.is_some() && !pipes[0].revents().is_empty()
    }

    /// Limits a process's private writable memory, so mapped models do not count, and stops it
    /// from dumping core. This fails only for one that has ended or has a lower limit already.
    #[cfg(target_os = "linux")]
    pub fn limit(process: u32, memory_bytes: Option<u64>) {
        use rustix::process::{Resource, Rlimit, prlimit};
        for (resource, most) in [(Resource::Data, memory_bytes), (Resource::Core, Some(0))] {
            if let (Some(process), Some(_)) = (Pid::from_raw(process as i32), most) {
                let _ = prlimit(Some(process), resource, Rlimit { current: most, maximum: most });
            }
        }
    }

    #[cfg(not(target_os = "linux"))]
    pub fn limit(_: u32, _: Option<u64>) {}

    /// Kills a process that has not been waited for, and on Linux its descendants, since a command
    /// may be a wrapper. A process group would keep Ctrl-C from reaching them.
    pub fn kill_tree(process: u32) {
        let Some(pid) = Pid::from_raw(process as i32) else { return };
        // While it is stopped it starts no more children, and their ids stay theirs.
        let _ = kill_process(pid, Signal::STOP);
        let threads = std::fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten();
        for thread in threads.flatten() {
            let children = std::fs::read_to_string(thread.path().join("children"));
            children
                .unwrap_or_default()
                .split_whitespace()
                .flat_map(str::parse)
                .for_each(kill_tree);
        }
        let _ = kill_process(pid, Signal::KILL);
    }
}

#[cfg(not(unix))]
mod imp {
    use std::process::{ChildStderr, ChildStdin, ChildStdout};
    use std::{io, time::Duration};

    pub fn never_block<P>(_: P) -> io::Result<()> {
        Err(io::Error::other("engines in other processes need a Unix system"))
    }

    pub fn wait(
        _: Option<&ChildStdin>,
        _: Option<&ChildStdout>,
        _: Option<&ChildStderr>,
        _: Duration,
    ) -> bool {
        false
    }

    pub fn limit(_: u32, _: Option<u64>) {}

    pub fn kill_tree(_: u32) {}
}
