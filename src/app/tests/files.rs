use super::*;
use std::fs;
use std::path::PathBuf;
use tempfile::{TempDir, tempdir};

/// A user who has set P = 7 and saved it.
fn with_saved_file() -> (User, PathBuf, TempDir) {
    let (mut user, folder) = (User::new(), tempdir().unwrap());
    user.set("Modules P", "7");
    user.save_as(&folder.path().join("mine"));
    (user, folder.path().join("mine.ron"), folder)
}

fn modules_in(path: &Path) -> u32 {
    Design::open(path).unwrap().parameters.modules
}

#[test]
fn a_design_is_saved_and_reopened_whole() {
    let (mut user, path, _folder) = with_saved_file();
    user.press(CTRL, Key::P);
    user.click("1 − R");
    user.write("Switch complexity α, value", "0.3");
    assert!(user.sees("mine.ron •"));
    user.press(CTRL, Key::S);
    let saved = user.design().clone();
    assert!(!user.sees("mine.ron •") && saved.parameters.alpha == 0.3, "saving takes the value being typed");

    user.press(CTRL, Key::N);
    assert_eq!(user.design(), &Design::default());
    user.open(&path);
    assert_eq!(user.design(), &saved);
    user.press(CTRL, Key::N);
    user.menu(&["File", "Open recent", "mine.ron"]);
    assert_eq!(user.design(), &saved);
}

#[test]
fn unsaved_changes_are_asked_about() {
    let (mut user, path, _folder) = with_saved_file();
    user.set("Modules P", "8");
    user.press(CTRL, Key::N);
    user.click("Cancel");
    assert_eq!(user.design().parameters.modules, 8);
    user.press(CTRL, Key::N);
    user.press(Modifiers::NONE, Key::Enter);
    assert_eq!((modules_in(&path), user.design()), (8, &Design::default()));

    user.set("Modules P", "9");
    user.harness
        .input_mut()
        .viewports
        .entry(egui::ViewportId::ROOT)
        .or_default()
        .events
        .push(egui::ViewportEvent::Close);
    user.settle();
    assert!(user.sees("Save the changes to “Untitled”?") && !user.app().may_close);
    user.click("Don't save");
    assert!(user.app().may_close);
}

#[test]
fn a_failed_open_or_save_says_why_and_changes_nothing() {
    let (mut user, path, folder) = with_saved_file();
    fs::write(folder.path().join("bad.ron"), "(\n aplha: 1)").unwrap();
    user.open(&folder.path().join("bad.ron"));
    assert!(user.sees("bad.ron, line 2: unknown key `aplha`; did you mean `alpha`?"));
    user.click("OK");
    assert_eq!((user.design().parameters.modules, user.app().document.path()), (7, Some(path.as_path())));

    user.set("Modules P", "8");
    drop(folder);
    user.press(CTRL, Key::N);
    user.click("Save");
    assert!(user.sees("its folder does not exist") && user.sees("mine.ron •"));
    assert_eq!(user.design().parameters.modules, 8);
}

#[test]
fn saving_over_anothers_changes_asks_first() {
    let (mut user, path, _folder) = with_saved_file();
    fs::write(&path, "(modules: 3)").unwrap();
    user.press(CTRL, Key::S);
    assert!(user.sees("changed on disk"));
    user.press(Modifiers::NONE, Key::Escape);
    assert_eq!(modules_in(&path), 3);
    user.press(CTRL, Key::S);
    user.click("Save over it");
    assert_eq!(modules_in(&path), 7);

    user.press(CTRL, Key::N);
    user.save_as(&path);
    assert!(user.sees("exists already") && modules_in(&path) == 7);
    user.click("Replace");
    assert_eq!(modules_in(&path), 5);
}

#[test]
fn the_windows_own_dialog_browses_folders_and_opens_a_file_as_a_pin() {
    let (mut user, path, folder) = with_saved_file();
    fs::create_dir(folder.path().join("inner")).unwrap();
    fs::rename(&path, folder.path().join("inner/other.ron")).unwrap();
    user.press(CTRL, Key::N);
    user.menu(&["File", "Open as a pin"]);
    user.choose_file(Path::new("other.ron"));
    assert!(user.sees("There is no file"));
    user.click("inner/");
    user.click("other.ron");
    user.click("Open");
    let pin = &user.design().pins[0];
    assert_eq!(
        (pin.name.as_str(), pin.parameters.modules, user.design().parameters.modules),
        ("other", 7, 5)
    );
}

#[test]
fn a_native_dialogs_answer_is_used_and_its_cancel_is_final() {
    const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/saved_designs/flight-computer.ron");
    let native_dialog = |request: &crate::app::dialogs::FileRequest| -> Box<dyn FnOnce() -> _ + Send> {
        let cancel_slowly = || {
            std::thread::sleep(std::time::Duration::from_millis(600));
            None
        };
        if request.name_to_save.is_some() {
            Box::new(cancel_slowly)
        } else {
            Box::new(|| Some(EXAMPLE.into()))
        }
    };
    let mut user =
        User::at(Desktop { recovery_folder: None, native_dialog: Some(native_dialog) }, vec2(1440.0, 900.0));
    user.press(CTRL, Key::O);
    user.until(|user| user.design().name == "Flight computer");
    user.press(CTRL.plus(Modifiers::SHIFT), Key::S);
    user.until(|user| !user.sees("Waiting for the file dialog"));
    assert!(user.app().dialogs.is_empty());
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let (mut user, path, _folder) = with_saved_file();
    user.press(CTRL, Key::N);
    user.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    user.settle();
    assert_eq!(user.design().parameters.modules, 7);
}

#[test]
fn recent_files_theme_and_zoom_are_kept_for_the_next_run() {
    struct Stored(Option<String>);
    impl eframe::Storage for Stored {
        fn get_string(&self, _: &str) -> Option<String> {
            self.0.clone()
        }

        fn set_string(&mut self, _: &str, value: String) {
            self.0 = Some(value);
        }

        fn remove_string(&mut self, _: &str) {
            self.0 = None;
        }

        fn flush(&mut self) {}
    }
    let (mut user, path, _folder) = with_saved_file();
    user.menu(&["View", "Dark"]);
    user.press(CTRL, Key::Plus);
    let mut stored = Stored(None);
    eframe::App::save(user.harness.state_mut(), &mut stored);
    let memory = user.harness.ctx.memory(|memory| ron::to_string(memory).unwrap());

    let next = egui::Context::default();
    next.memory_mut(|next| *next = ron::from_str(&memory).unwrap());
    assert_eq!(App::new(&next, Some(&stored), bare_desktop()).preferences.recent, [path]);
    assert_eq!((next.theme(), next.zoom_factor()), (egui::Theme::Dark, 1.1));
}
