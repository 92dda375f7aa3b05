//! Files as they are in a git revision. Nothing here writes to the repository.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Child, Command, Stdio};

use crate::error::Error;
use crate::load::Files;

/// How many symbolic links one path may lead through.
const MOST_LINKS: usize = 16;
const LINK_MODE: &str = "120000";

/// The tree of one commit, under the paths that its files have on disk.
pub struct Revision {
    /// A folder that exists, as the user's path begins.
    anchor: PathBuf,
    /// The same folder, from the top of the repository.
    prefix: PathBuf,
    /// By path from the top of the repository.
    entries: BTreeMap<PathBuf, Entry>,
    /// A `git cat-file --batch`, which serves every file.
    reader: RefCell<Child>,
}

enum Entry {
    Folder(BTreeSet<OsString>),
    File { id: String },
    Link { id: String },
}

impl Revision {
    /// Opens `revision` of the repository that `path` is in. The path need not exist.
    pub fn open(revision: &str, path: &Path) -> Result<Self, Error> {
        // The spec's own folder may be a link, which the revision is to resolve.
        let is_real_folder = |path: &&Path| path.is_dir() && !path.is_symlink();
        let anchor = path.ancestors().find(is_real_folder).unwrap_or(Path::new(""));
        let git = Git(Path::new(".").join(anchor));

        let prefix = git.ask(&["rev-parse", "--show-prefix"])?.map_err(|cause| {
            Error::refused(format!("`--base` needs `{}` to be in git: {cause}", path.display()))
        })?;
        let commit = git.commit(revision)?;
        let listing = git.ask(&["ls-tree", "-r", "-z", "--full-tree", &commit])?;
        let listing = listing.map_err(|cause| Error::refused(format!("git failed: {cause}")))?;

        let mut reader = git.command(&["cat-file", "--batch"]);
        let reader = reader.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        Ok(Self {
            anchor: anchor.to_owned(),
            prefix: prefix.into(),
            entries: entries(&listing),
            reader: RefCell::new(reader.map_err(Error::io("run", Path::new("git")))?),
        })
    }

    fn find(&self, path: &Path) -> io::Result<&Entry> {
        let path = self.prefix.join(path.strip_prefix(&self.anchor).unwrap_or(path));
        let mut pending: Vec<PathBuf> = path.iter().rev().map(PathBuf::from).collect();
        let (mut found, mut links) = (PathBuf::new(), 0);
        while let Some(part) = pending.pop() {
            match part.components().next() {
                Some(Component::Normal(name)) => found.push(name),
                Some(Component::ParentDir) if found.pop() => {}
                Some(Component::CurDir) => {}
                _ => return Err(io::Error::other("it lies outside the repository")),
            }
            if let Some(Entry::Link { id }) = self.entries.get(&found) {
                links += 1;
                if links > MOST_LINKS {
                    return Err(io::Error::other("it is a loop of symbolic links"));
                }
                let target = String::from_utf8_lossy(&self.blob(id, 4096)?).into_owned();
                pending.extend(Path::new(&target).iter().rev().map(PathBuf::from));
                found.pop();
            }
        }
        self.entries.get(&found).ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn blob(&self, id: &str, limit: usize) -> io::Result<Vec<u8>> {
        let Child { stdin: Some(requests), stdout: Some(answers), .. } =
            &mut *self.reader.borrow_mut()
        else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        requests.write_all(format!("{id}\n").as_bytes())?;
        // The answer is `ID blob SIZE`, the content and a line break. Nothing follows it.
        let (mut answer, mut head) = (BufReader::new(answers), String::new());
        answer.read_line(&mut head)?;
        let size = head.split_whitespace().nth(2).and_then(|size| size.parse::<u64>().ok());
        let size = size.ok_or_else(|| io::Error::other("git does not have its content"))?;
        let mut bytes = Vec::new();
        answer.by_ref().take(size.min(limit as u64)).read_to_end(&mut bytes)?;
        io::copy(&mut answer.take(size + 1 - bytes.len() as u64), &mut io::sink())?;
        Ok(bytes)
    }
}

impl Files for Revision {
    fn is_folder(&self, path: &Path) -> io::Result<bool> {
        Ok(matches!(self.find(path)?, Entry::Folder(_)))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let Entry::Folder(names) = self.find(folder)? else {
            return Err(io::ErrorKind::NotADirectory.into());
        };
        Ok(names.iter().cloned().collect())
    }

    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let Entry::File { id } = self.find(path)? else {
            return Err(io::ErrorKind::IsADirectory.into());
        };
        self.blob(id, limit)
    }
}

impl Drop for Revision {
    /// Waiting closes the reader's input, which ends it.
    fn drop(&mut self) {
        let _ = self.reader.get_mut().wait();
    }
}

/// Reads the records `MODE TYPE ID\tPATH` of `git ls-tree`. Submodules are left out.
fn entries(listing: &str) -> BTreeMap<PathBuf, Entry> {
    let mut entries = BTreeMap::new();
    for (about, path) in listing.split('\0').filter_map(|record| record.split_once('\t')) {
        let entry = match *about.split(' ').collect::<Vec<_>>() {
            [LINK_MODE, "blob", id] => Entry::Link { id: id.to_owned() },
            [_, "blob", id] => Entry::File { id: id.to_owned() },
            _ => continue,
        };
        entries.insert(PathBuf::from(path), entry);
        for inner in Path::new(path).ancestors() {
            let Some((folder, name)) = inner.parent().zip(inner.file_name()) else { break };
            let folder = entries.entry(folder.to_owned()).or_insert(Entry::Folder(BTreeSet::new()));
            if let Entry::Folder(names) = folder
                && !names.insert(name.to_owned())
            {
                break;
            }
        }
    }
    entries
}

/// Runs git in a folder.
struct Git(PathBuf);

impl Git {
    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new("git");
        command.arg("-C").arg(&self.0).args(arguments).stdin(Stdio::null());
        // A hook may have only `GIT_DIR` set, with which git takes any folder for the top.
        if env::var_os("GIT_WORK_TREE").is_none() {
            command.env_remove("GIT_DIR");
        }
        command
    }

    /// What git prints, or else the first line of its complaint.
    fn ask(&self, arguments: &[&str]) -> Result<Result<String, String>, Error> {
        let output =
            self.command(arguments).output().map_err(Error::io("run", Path::new("git")))?;
        let [answer, complaint] =
            [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
        Ok(if output.status.success() {
            Ok(answer.trim_end_matches('\n').to_owned())
        } else {
            Err(complaint
                .lines()
                .next()
                .unwrap_or_default()
                .trim_start_matches("fatal: ")
                .to_owned())
        })
    }

    /// The id of the commit that a revision names.
    fn commit(&self, revision: &str) -> Result<String, Error> {
        let wanted = format!("{revision}^{{commit}}");
        if let Ok(id) =
            self.ask(&["rev-parse", "--verify", "--quiet", "--end-of-options", &wanted])?
        {
            return Ok(id);
        }
        let is_shallow =
            self.ask(&["rev-parse", "--is-shallow-repository"])?.is_ok_and(|it| it == "true");
        Err(Error::refused(if is_shallow {
            format!(
                "this shallow clone lacks the revision `{revision}`; run {}, \
                 or give `actions/checkout` the setting `fetch-depth: 0`",
                fetch_advice(revision)
            )
        } else {
            format!("git knows no revision `{revision}`; check its spelling, or run `git fetch`")
        }))
    }
}

/// The command that brings a revision into a shallow clone.
fn fetch_advice(revision: &str) -> String {
    let fetch = |refspec: &str| format!("`git fetch --depth=1 origin {refspec}`");
    let is_id = revision.len() >= 7 && revision.bytes().all(|byte| byte.is_ascii_hexdigit());
    match revision.strip_prefix("origin/") {
        _ if is_id && revision.len() >= 40 => fetch(revision),
        // Only the whole history is sure to hold an ancestor, or a commit that has no name.
        _ if is_id || revision.contains(['~', '^', '@']) => "`git fetch --unshallow`".to_owned(),
        Some(branch) => fetch(&format!("{branch}:refs/remotes/{revision}")),
        None if revision.starts_with("refs/") => fetch(&format!("{revision}:{revision}")),
        // Only the remote knows which it is. Each command fails for the other kind.
        None => format!(
            "{} for a branch or {} for a tag",
            fetch(&format!("refs/heads/{revision}:{revision}")),
            fetch(&format!("tag {revision}"))
        ),
    }
}
