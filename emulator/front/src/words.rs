//! All that the front end says, in English, Czech and Russian.

use serde::{Deserialize, Serialize};
use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "cs")]
    Czech,
    #[serde(rename = "ru")]
    Russian,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::English, Self::Czech, Self::Russian];

    /// The language for a locale such as `cs_CZ.UTF-8`. Slovak gets Czech.
    pub fn of_locale(locale: &str) -> Self {
        match locale.split(['_', '-', '.', '@']).next() {
            Some("cs" | "sk") => Self::Czech,
            Some("ru") => Self::Russian,
            _ => Self::English,
        }
    }

    pub fn code(self) -> &'static str {
        ["en", "cs", "ru"][self as usize]
    }

    /// Its name in itself.
    pub fn name(self) -> &'static str {
        ["English", "Čeština", "Русский"][self as usize]
    }
}

/// A text in each language. It may have one gap, `{}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase([&'static str; 3]);

impl Phrase {
    pub fn say(self, language: Language) -> &'static str {
        self.0[language as usize]
    }

    pub fn with(self, language: Language, detail: impl Display) -> String {
        self.say(language).replace("{}", &detail.to_string())
    }
}

macro_rules! phrases {
    ($($name:ident: $english:literal, $czech:literal, $russian:literal;)*) => {
        $(pub const $name: Phrase = Phrase([$english, $czech, $russian]);)*

        #[test]
        fn each_translation_has_its_phrases_gap() {
            for Phrase(texts) in [$($name),*] {
                assert!(texts.iter().all(|it| it.contains("{}") == texts[0].contains("{}")), "{texts:?}");
            }
        }
    };
}

phrases! {
    // The bar
    OPEN: "Open", "Otevřít", "Открыть";
    MACHINE: "Machine", "Počítač", "Машина";
    DECK: "Cassette", "Kazeta", "Кассета";
    STOP: "Stop", "Stop", "Стоп";
    RESET: "Reset", "Reset", "Сброс";
    PAUSE: "Pause", "Pauza", "Пауза";
    CONTINUE: "Continue", "Pokračuj", "Дальше";
    WARP: "Warp", "Turbo", "Турбо";
    SPEED: "Speed", "Rychlost", "Скорость";
    MOST: "max", "max", "макс.";
    TIME: "Rewind", "Zpět", "Назад";
    PICTURE: "Picture", "Obraz", "Экран";
    SOUND: "Sound", "Zvuk", "Звук";
    KEYS: "Keys", "Klávesy", "Клавиши";
    DEBUGGER: "Debug", "Ladění", "Отладка";
    HELP: "Help", "Pomoc", "Справка";
    CLOSE: "Close", "Zavřít", "Закрыть";

    // What the shortcuts do
    OPEN_HINT: "Open a file", "Otevřít soubor", "Открыть файл";
    MACHINE_HINT: "Choose a Logo or a machine", "Vybrat Logo nebo počítač", "Выбрать Лого или машину";
    DECK_HINT: "The cassette deck", "Magnetofon", "Магнитофон";
    PLAY_HINT: "Play or stop the tape", "Pustit či zastavit pásku", "Пуск и остановка ленты";
    TRUE_SPEED_HINT: "Load at true speed or fast", "Nahrávat věrně či rychle", "Загрузка обычная или быстрая";
    STOP_HINT: "Stop the program", "Zastavit program", "Остановить программу";
    RESET_HINT: "Press reset", "Stisknout reset", "Нажать сброс";
    PASTE_HINT: "Paste text", "Vložit text", "Вставить текст";
    COPY_HINT: "Copy the screen's text", "Kopírovat text obrazovky", "Копировать текст экрана";
    KEYS_HINT: "Show the keyboard", "Ukázat klávesnici", "Показать клавиатуру";
    SWITCH_KEYS_HINT: "Keys for typing or games", "Klávesy pro psaní či hry", "Клавиши для текста или игр";
    DEBUGGER_HINT: "Look inside the 8080", "Nahlédnout do 8080", "Заглянуть внутрь 8080";
    HELP_HINT: "Help and language", "Nápověda a jazyk", "Справка и язык";
    PAUSE_HINT: "Pause or continue", "Pozastavit či pokračovat", "Пауза или продолжение";
    WARP_HINT: "Run flat out", "Běžet naplno", "Полная скорость";
    FASTER_HINT: "Faster, with the accelerator", "Rychleji, s urychlovačem", "Быстрее, с ускорителем";
    SLOWER_HINT: "Slower, down to slow motion", "Pomaleji, až zpomaleně", "Медленнее, вплоть до замедления";
    SPEED_HINT: "From slow motion to the fastest  ·  {}", "Od zpomalení po nejvyšší rychlost  ·  {}", "От замедления до предела  ·  {}";
    BACK_HINT: "Go back in time", "Zpět v čase", "Назад во времени";
    FORWARD_HINT: "Go forward again", "Znovu vpřed", "Снова вперёд";
    TIME_HINT: "Rewind and snapshots", "Návrat v čase a snímky stavu", "Перемотка и снимки";
    PICTURE_HINT: "Colours and recording", "Barvy a záznam", "Цвета и запись";
    SOUND_HINT: "Volume and recording", "Hlasitost a záznam", "Громкость и запись";
    QUIT_HINT: "Close Zelva", "Ukončit Zelvu", "Закрыть Zelva";

    // The status line
    PAUSED: "Paused", "Pozastaveno", "Пауза";
    SECONDS_BACK: "{} s back", "o {} s zpět", "{} с назад";
    LOADING: "Loading", "Nahrávám", "Загрузка";
    OPENING: "Opening…", "Otevírám…", "Открываю…";
    TRUE_SPEED: "True speed", "Skutečná rychlost", "Обычная скорость";
    ACCELERATED: "Accelerated {}", "Zrychleno {}", "Ускорено {}";
    SLOW_MOTION: "Slow motion {}", "Zpomaleno {}", "Замедлено {}";
    TOO_FAST: "This computer cannot keep up {}", "Tento počítač nestíhá {}", "Этот компьютер не успевает за {}";
    HOW_TO_HURRY: "Tired of waiting? Drag Speed to the right, or press {}", "Nechce se vám čekat? Posuňte Rychlost doprava nebo stiskněte {}", "Надоело ждать? Сдвиньте «Скорость» вправо или нажмите {}";
    FLAT_OUT: "Flat out", "Naplno", "Полная скорость";
    RECORDING: "Recording {}", "Záznam {}", "Запись {}";

    // Opening files
    FOLDER_UP: "Up", "Výš", "Вверх";
    HOME_FOLDER: "Home", "Domů", "Домой";
    DRIVE_FOLDER: "My work", "Moje práce", "Мои работы";
    ALL_FILES: "All files", "Všechny soubory", "Все файлы";
    NO_FILES: "No cassettes, snapshots or Logo programs here.", "Tady nejsou kazety, snímky stavu ani programy v Logu.", "Здесь нет кассет, снимков и программ на Лого.";

    // Machines
    LOGOS: "Start a Logo", "Spustit Logo", "Запустить Лого";
    MACHINES: "Or switch on a bare machine", "Nebo zapnout samotný počítač", "Или включить машину без Лого";
    COLOUR_IS_OURS: "The colour board is our invention. The other five were really made.", "Barevná deska je náš výmysl. Ostatních pět se opravdu vyrábělo.", "Цветную плату придумали мы. Остальные пять машин выпускались.";
    DEMOS: "Demonstration cassette", "Ukázková kazeta", "Кассета с примерами";
    SHIFT_RESET: "SHIFT + reset", "SHIFT + reset", "SHIFT + сброс";

    // The deck
    PLAY: "Play", "Přehrát", "Пуск";
    STOP_TAPE: "Stop tape", "Zastavit", "Остановить";
    TO_START: "To start", "Na začátek", "В начало";
    INSERT: "Insert…", "Vložit…", "Вставить…";
    EJECT: "Eject", "Vyjmout", "Извлечь";
    FAST_LOADING: "Load fast, with no sound", "Nahrávat rychle a bez zvuku", "Загружать быстро и без звука";
    RUN: "Run", "Spustit", "Запустить";
    ALL_BLOCKS: "Every block", "Všechny bloky", "Все блоки";
    DATA_BLOCK: "data", "data", "данные";
    BYTES: "{} B", "{} B", "{} Б";
    DECK_IS_EMPTY: "The deck is empty.", "Magnetofon je prázdný.", "В магнитофоне нет кассеты.";

    // Time
    DRAG_BACK: "Drag to go back in time", "Tažením se vrátíte v čase", "Потяните, чтобы вернуться назад";
    NOW: "now", "teď", "сейчас";
    NEXT_FRAME: "Next frame", "Další snímek", "Следующий кадр";
    SAVE_SNAPSHOT: "Save a snapshot", "Uložit stav", "Сохранить снимок";
    LOAD_SNAPSHOT: "Load the last snapshot", "Načíst poslední stav", "Загрузить последний снимок";
    RESUME_LAST: "Resume last time's work", "Navázat na minulou práci", "Вернуть прошлый сеанс";
    RESUME: "Resume", "Navázat", "Продолжить";
    ALWAYS_RESUME: "Always resume at start", "Navázat při každém startu", "Возвращать при запуске";

    // Picture and sound
    WHITE: "White", "Bílá", "Белый";
    GREEN: "Green", "Zelená", "Зелёный";
    AMBER: "Amber", "Jantarová", "Янтарный";
    COLOUR: "Colour", "Barevná", "Цветной";
    SCAN_LINES: "Scan lines", "Řádkování", "Строки развёртки";
    WHOLE_PIXELS: "Enlarge by whole pixels", "Zvětšovat po celých bodech", "Целочисленный масштаб";
    FULL_WINDOW: "Full window, no bars", "Celé okno bez lišt", "Всё окно без панелей";
    SCREENSHOT: "Take a screenshot", "Vyfotit obrazovku", "Снимок экрана";
    RECORD: "Record {}", "Nahrát {}", "Записать {}";
    END_RECORDING: "Finish {}", "Dokončit {}", "Завершить {}";
    SOUND_ON: "Sound on", "Zvuk zapnut", "Звук включён";
    VOLUME: "Volume", "Hlasitost", "Громкость";

    // Keys
    TYPING_KEYS: "Typing", "Psaní", "Текст";
    GAME_KEYS: "Game keys", "Herní klávesy", "Для игр";
    PASTE: "Paste", "Vložit", "Вставить";
    COPY: "Copy", "Kopírovat", "Копировать";
    SPACE: "space", "mezera", "пробел";
    KEYS_BY_CHARACTER: "Typing: each key gives what is written on it.", "Psaní: každá klávesa dá to, co je na ní napsáno.", "Текст: каждая клавиша даёт то, что на ней написано.";
    KEYS_BY_POSITION: "Game keys: they lie as on the PMD 85. The arrows and Ctrl are the joystick.", "Herní klávesy leží jako na PMD 85. Šipky a Ctrl jsou joystick.", "Для игр: клавиши стоят как на PMD 85. Стрелки и Ctrl служат джойстиком.";

    // The debugger
    STEP: "Step", "Krok", "Шаг";
    STEP_OVER: "Over", "Přes", "Через";
    STEP_OUT: "Out", "Ven", "Выйти";
    UNTIL_DRAWING: "Run until it draws", "Běžet, než začne kreslit", "До следующей точки рисунка";
    WAITS_FOR_DRAWING: "Waiting: type a command", "Čekám: napište příkaz", "Жду: введите команду";
    CODE_HINT: "Click to set or clear a breakpoint", "Klepnutím nastavíte či zrušíte zarážku", "Щелчок ставит и снимает точку останова";
    BYTE_HINT: "Click to stop on writes, then on reads too", "Klepnutí: zastavit při zápisu, další i při čtení", "Щелчок: останов при записи, второй: и при чтении";
    REGISTER_HINT: "Click to show the memory that it points to", "Klepnutím ukážete paměť, na kterou ukazuje", "Щелчок показывает память по этому адресу";
    GO_TO: "Address or name…", "Adresa či jméno…", "Адрес или имя…";
    CLEAR_POINTS: "Clear {}", "Zrušit {}", "Снять {}";
    NO_SUCH_SYMBOL: "There is no address or name “{}”.", "Adresa ani jméno „{}“ neexistuje.", "Нет ни адреса, ни имени «{}».";

    // Help
    TRY_THIS: "Type this and press Enter:", "Napište toto a stiskněte Enter:", "Наберите это и нажмите Enter:";
    WORK_IS_IN: "Your work is kept in {}", "Vaše práce se ukládá do {}", "Ваши работы хранятся в {}";

    // Notices
    WELCOME_BACK: "You can go on where you left off.", "Můžete navázat tam, kde jste skončili.", "Можно продолжить с того места, где вы остановились.";
    BARS_HIDDEN: "Point at the top edge for the bar.", "Lištu vyvoláte myší u horního okraje.", "Панель появится, если подвести мышь к верхнему краю.";
    STARTING: "Starting {}", "Spouštím {}", "Запускаю {}";
    STARTING_BY_GUESS: "Trying {}", "Zkouším {}", "Пробую {}";
    AT_MONITOR: "This is the machine's monitor.", "Toto je monitor počítače.", "Это монитор машины.";
    START_LOGO_AGAIN: "Start Logo again", "Znovu spustit Logo", "Снова запустить Лого";
    LOADS_FAST: "Cassettes load fast.", "Kazety se nahrávají rychle.", "Кассеты загружаются быстро.";
    LOADS_SLOWLY: "Cassettes load at true speed, with their sound.", "Kazety se nahrávají skutečnou rychlostí a se zvukem.", "Кассеты загружаются с обычной скоростью и со звуком.";
    ALWAYS_TRUE_SPEED: "With --authentic, only Warp hurries a cassette.", "S volbou --authentic urychlí kazetu jen Turbo.", "С ключом --authentic кассету ускоряет только «Турбо».";
    SAVED: "Saved {}", "Uloženo: {}", "Сохранено: {}";
    COPIED: "The screen's text is on the clipboard.", "Text obrazovky je ve schránce.", "Текст экрана скопирован в буфер обмена.";
    NOTHING_TO_PASTE: "The clipboard has no text.", "Ve schránce není text.", "В буфере обмена нет текста.";
    NO_SNAPSHOT: "No snapshot has been saved yet.", "Zatím není uložen žádný stav.", "Сохранённых снимков пока нет.";
    NO_SOUND: "There is no sound device, so Zelva runs silent.", "Chybí zvukové zařízení, a tak Zelva běží potichu.", "Звукового устройства нет, поэтому Zelva работает без звука.";
    NO_SUCH_CHARACTER: "This program has no “{}”.", "Tento program nemá znak „{}“.", "В этой программе нет знака «{}».";
    SET_ASIDE: "The drive had another version, which is kept as {}", "Na disku byla jiná verze; zůstává jako {}", "На диске была другая версия; она сохранена как {}";
    NOT_SAVED: "Cannot save {}", "Nelze uložit {}", "Не удалось сохранить {}";
    NOT_OPENED: "Cannot open {}", "Nelze otevřít {}", "Не удалось открыть {}";
    NOT_STARTED: "The program did not start: {}", "Program se nespustil: {}", "Программа не запустилась: {}";
    NOT_PASTED: "Nothing was pasted: {}", "Nic se nevložilo: {}", "Ничего не вставлено: {}";
    NOT_COPIED: "Nothing was copied: {}", "Nic se nezkopírovalo: {}", "Ничего не скопировано: {}";
    DAMAGED: "The cassette is damaged: {}", "Kazeta je poškozená: {}", "Кассета повреждена: {}";
    TRY_MODEL: "Try {}", "Zkusit {}", "Попробовать {}";
    BAD_SETTINGS: "The settings cannot be read, and their file is left as it is: {}", "Nastavení nelze přečíst a jeho soubor zůstane beze změny: {}", "Настройки не читаются, их файл оставлен как есть: {}";
    WORK_NOT_SAVED: "Your work could not be saved. Is the drive full or read-only?", "Vaši práci se nepodařilo uložit. Není disk plný nebo jen pro čtení?", "Не удалось сохранить вашу работу. Диск заполнен или защищён от записи?";
    DIED: "The language has crashed, and cannot save your work.", "Jazyk havaroval a nemůže vaši práci uložit.", "Язык дал сбой и не может сохранить вашу работу.";
    GO_BACK_BEFORE_DEATH: "Go back to before that", "Vrátit se před havárii", "Вернуться к моменту до сбоя";
    SAVE_NOW: "This is the last moment before the crash. Save your work now.", "Toto je poslední chvíle před havárií. Teď svou práci uložte.", "Это последний момент перед сбоем. Сохраните работу сейчас.";
    GO_ON_ANYWAY: "Go on and lose it", "Pokračovat bez ní", "Продолжить без неё";
}
