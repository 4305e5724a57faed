//! All that the front end says, in English, Czech, Russian and Italian.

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
    #[serde(rename = "it")]
    Italian,
}

impl Language {
    pub const ALL: [Self; 4] = [Self::English, Self::Czech, Self::Russian, Self::Italian];

    /// The language for a locale such as `cs_CZ.UTF-8`. Slovak gets Czech.
    pub fn of_locale(locale: &str) -> Self {
        match locale.split(['_', '-', '.', '@']).next() {
            Some("cs" | "sk") => Self::Czech,
            Some("ru") => Self::Russian,
            Some("it") => Self::Italian,
            _ => Self::English,
        }
    }

    pub fn code(self) -> &'static str {
        ["en", "cs", "ru", "it"][self as usize]
    }

    /// Its name in itself.
    pub fn name(self) -> &'static str {
        ["English", "Čeština", "Русский", "Italiano"][self as usize]
    }
}

/// A text in each language. It may have one gap, `{}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(pub [&'static str; 4]);

impl Phrase {
    pub fn say(self, language: Language) -> &'static str {
        self.0[language as usize]
    }

    pub fn with(self, language: Language, detail: impl Display) -> String {
        self.say(language).replace("{}", &detail.to_string())
    }
}

/// Makes a constant of each row of texts. A shell uses it for words of its own.
#[macro_export]
macro_rules! phrases {
    ($($name:ident: $english:literal, $czech:literal, $russian:literal, $italian:literal;)*) => {
        $(pub const $name: $crate::words::Phrase = $crate::words::Phrase([$english, $czech, $russian, $italian]);)*

        #[test]
        fn each_translation_has_its_phrases_gap() {
            for $crate::words::Phrase(texts) in [$($name),*] {
                assert!(texts.iter().all(|it| it.contains("{}") == texts[0].contains("{}")), "{texts:?}");
            }
        }
    };
}

phrases! {
    // The bar
    OPEN: "Open", "Otevřít", "Открыть", "Apri";
    MACHINE: "Machine", "Počítač", "Машина", "Macchina";
    DECK: "Cassette", "Kazeta", "Кассета", "Cassetta";
    STOP: "Stop", "Stop", "Стоп", "Stop";
    RESET: "Reset", "Reset", "Сброс", "Reset";
    PAUSE: "Pause", "Pauza", "Пауза", "Pausa";
    CONTINUE: "Continue", "Pokračuj", "Дальше", "Continua";
    WARP: "Warp", "Turbo", "Турбо", "Turbo";
    SPEED: "Speed", "Rychlost", "Скорость", "Velocità";
    MOST: "max", "max", "макс.", "max";
    TIME: "Rewind", "Zpět", "Назад", "Indietro";
    PICTURE: "Picture", "Obraz", "Экран", "Schermo";
    SOUND: "Sound", "Zvuk", "Звук", "Suono";
    KEYS: "Keys", "Klávesy", "Клавиши", "Tasti";
    DEBUGGER: "Debug", "Ladění", "Отладка", "Debug";
    HELP: "Help", "Pomoc", "Справка", "Aiuto";
    CLOSE: "Close", "Zavřít", "Закрыть", "Chiudi";

    // What the shortcuts do
    OPEN_HINT: "Open a file", "Otevřít soubor", "Открыть файл", "Apri un file";
    MACHINE_HINT: "Choose a language or machine", "Vybrat jazyk nebo počítač", "Выбрать язык или машину", "Scegli linguaggio o macchina";
    DECK_HINT: "The cassette deck", "Magnetofon", "Магнитофон", "Il registratore";
    PLAY_HINT: "Play or stop the tape", "Pustit či zastavit pásku", "Пуск и остановка ленты", "Avvia o ferma il nastro";
    TRUE_SPEED_HINT: "Load at true speed or fast", "Nahrávat věrně či rychle", "Загрузка обычная или быстрая", "Caricamento reale o rapido";
    STOP_HINT: "Stop the program (also Ctrl+C)", "Zastavit program (též Ctrl+C)", "Остановить программу (и Ctrl+C)", "Ferma il programma (o Ctrl+C)";
    RESET_HINT: "Press reset", "Stisknout reset", "Нажать сброс", "Premi reset";
    PASTE_HINT: "Paste text", "Vložit text", "Вставить текст", "Incolla del testo";
    COPY_HINT: "Copy the screen's text", "Kopírovat text obrazovky", "Копировать текст экрана", "Copia il testo dello schermo";
    KEYS_HINT: "Show the keyboard", "Ukázat klávesnici", "Показать клавиатуру", "Mostra la tastiera";
    SWITCH_KEYS_HINT: "Keys for typing or games", "Klávesy pro psaní či hry", "Клавиши для текста или игр", "Tasti per scrivere o giocare";
    DEBUGGER_HINT: "Look inside the 8080", "Nahlédnout do 8080", "Заглянуть внутрь 8080", "Guarda dentro l’8080";
    HELP_HINT: "Help and language", "Nápověda a jazyk", "Справка и язык", "Aiuto e lingua";
    PAUSE_HINT: "Pause or continue", "Pozastavit či pokračovat", "Пауза или продолжение", "Metti in pausa o continua";
    WARP_HINT: "Run flat out", "Běžet naplno", "Полная скорость", "Corri al massimo";
    FASTER_HINT: "Faster, with the accelerator", "Rychleji, s urychlovačem", "Быстрее, с ускорителем", "Più veloce, con l’acceleratore";
    SLOWER_HINT: "Slower, down to slow motion", "Pomaleji, až zpomaleně", "Медленнее, вплоть до замедления", "Più lento, fino al rallentatore";
    SPEED_HINT: "From slow motion to the fastest  ·  {}", "Od zpomalení po nejvyšší rychlost  ·  {}", "От замедления до предела  ·  {}", "Dal rallentatore al massimo  ·  {}";
    BACK_HINT: "Go back in time", "Zpět v čase", "Назад во времени", "Torna indietro nel tempo";
    FORWARD_HINT: "Go forward again", "Znovu vpřed", "Снова вперёд", "Vai di nuovo avanti";
    TIME_HINT: "Rewind and snapshots", "Návrat v čase a snímky stavu", "Перемотка и снимки", "Ritorno nel tempo e istantanee";
    PICTURE_HINT: "Colours and recording", "Barvy a záznam", "Цвета и запись", "Colori e registrazione";
    SOUND_HINT: "Volume and recording", "Hlasitost a záznam", "Громкость и запись", "Volume e registrazione";
    QUIT_HINT: "Close Zelva", "Ukončit Zelvu", "Закрыть Zelva", "Chiudi Zelva";

    // The status line
    PAUSED: "Paused", "Pozastaveno", "Пауза", "In pausa";
    SECONDS_BACK: "{} s back", "o {} s zpět", "{} с назад", "{} s indietro";
    LOADING: "Loading", "Nahrávám", "Загрузка", "Caricamento";
    OPENING: "Opening…", "Otevírám…", "Открываю…", "Apertura…";
    TRUE_SPEED: "True speed", "Skutečná rychlost", "Обычная скорость", "Velocità reale";
    ACCELERATED: "Accelerated {}", "Zrychleno {}", "Ускорено {}", "Accelerato {}";
    SLOW_MOTION: "Slow motion {}", "Zpomaleno {}", "Замедлено {}", "Rallentato {}";
    TOO_FAST: "This computer cannot keep up {}", "Tento počítač nestíhá {}", "Этот компьютер не успевает за {}", "Questo computer non regge {}";
    HOW_TO_HURRY: "Tired of waiting? Drag Speed to the right, or press {}", "Nechce se vám čekat? Posuňte Rychlost doprava nebo stiskněte {}", "Надоело ждать? Сдвиньте «Скорость» вправо или нажмите {}", "Troppa attesa? Trascina Velocità verso destra, o premi {}";
    FLAT_OUT: "Flat out", "Naplno", "Полная скорость", "Al massimo";
    RECORDING: "Recording {}", "Záznam {}", "Запись {}", "Registrazione {}";

    // Opening files
    FOLDER_UP: "Up", "Výš", "Вверх", "Su";
    HOME_FOLDER: "Home", "Domů", "Домой", "Home";
    DRIVE_FOLDER: "My work", "Moje práce", "Мои работы", "I miei lavori";
    ALL_FILES: "All files", "Všechny soubory", "Все файлы", "Tutti i file";
    NO_FILES: "There is nothing to open here.", "Tady není co otevřít.", "Здесь нечего открыть.", "Qui non c’è nulla da aprire.";

    READ_ONLY: "Read-only", "Jen pro čtení", "Только чтение", "Sola lettura";
    READ_ONLY_TITLE: "{} (read-only)", "{} (jen pro čtení)", "{} (только чтение)", "{} (sola lettura)";

    // Earlier work
    EARLIER: "Earlier work", "Starší práce", "Прежние работы", "Lavori passati";
    EARLIER_HINT: "Get earlier work back", "Vrátit starší práci", "Вернуть прежнюю работу", "Recupera un lavoro passato";
    EARLIER_NOTE: "What was replaced, erased or never saved. Bringing one back replaces nothing.", "Co bylo přepsáno, smazáno nebo nikdy uloženo. Vrácením se nic nepřepíše.", "Всё заменённое, стёртое и несохранённое. При возврате ничего не пропадает.", "Ciò che è stato sostituito, cancellato o mai salvato. Il recupero non sostituisce nulla.";
    NO_EARLIER_WORK: "Nothing has been replaced or erased yet.", "Zatím nebylo nic přepsáno ani smazáno.", "Пока ничего не заменяли и не стирали.", "Non è ancora stato sostituito o cancellato nulla.";
    UNSAVED_WORK: "Unsaved work in {}", "Neuložená práce: {}", "Несохранённая работа: {}", "Lavoro non salvato in {}";
    BRING_BACK: "Bring back", "Vrátit", "Вернуть", "Recupera";
    BROUGHT_BACK: "It is back as {}", "Je zpět jako {}", "Файл возвращён: {}", "È tornato come {}";
    WORK_WAS_KEPT: "You can go on where you left off: {}.", "Můžete navázat tam, kde jste skončili: {}.", "Можно продолжить с того места, где вы остановились: {}.", "Puoi riprendere da dove avevi lasciato: {}.";
    NOT_SET_ASIDE: "Unsaved work cannot be kept safe, so save it yourself: {}", "Neuloženou práci nelze zálohovat, uložte ji proto sami: {}", "Несохранённую работу не удаётся отложить, сохраните её сами: {}", "Il lavoro non salvato non si può mettere al sicuro: salvalo tu. {}";

    // Machines
    LOGOS: "Start a language", "Spustit jazyk", "Запустить язык", "Avvia un linguaggio";
    MACHINES: "Or switch on a bare machine", "Nebo zapnout samotný počítač", "Или включить машину без языка", "Oppure accendi la sola macchina";
    COLOUR_IS_OURS: "The colour boards are our invention. The others were really made.", "Barevné desky jsou náš výmysl. Ostatní počítače se opravdu vyráběly.", "Цветные платы придумали мы. Остальные машины выпускались.", "Le schede a colori sono una nostra invenzione. Le altre macchine sono esistite davvero.";
    DEMOS: "Demonstration cassette", "Ukázková kazeta", "Кассета с примерами", "Cassetta di esempi";
    SHIFT_RESET: "SHIFT + reset", "SHIFT + reset", "SHIFT + сброс", "SHIFT + reset";

    // ROMs and accessories
    TO_MACHINES: "Languages and machines", "Jazyky a počítače", "Языки и машины", "Linguaggi e macchine";
    HARDWARE: "ROMs and accessories", "ROM a příslušenství", "ПЗУ и приставки", "ROM e accessori";
    MONITOR: "Monitor", "Monitor", "Монитор", "Monitor";
    MONITOR_NOTE: "Another one starts the machine afresh, and stays in each machine that it suits.", "S jiným se počítač spustí znovu. Zůstane v každém, do kterého se hodí.", "С другим машина запустится заново. Он останется в каждой, которой подходит.", "Un altro fa ripartire la macchina, e resta in ognuna a cui è adatto.";
    OUR_MONITOR: "Zelva’s own", "Náš vlastní", "Свой, из Zelva", "Quello di Zelva";
    CHOOSE: "Choose…", "Vybrat…", "Выбрать…", "Scegli…";
    MODULE: "ROM module", "Modul ROM", "Модуль ПЗУ", "Modulo ROM";
    MODULE_NOTE: "Add-ons join BASIC-G, where ROM 0 starts the first. A click takes a file out.", "Doplňky se připojí k BASIC-G; první spustí ROM 0. Kliknutím soubor vyjmete.", "Дополнения идут за BASIC-G; первое запускает ROM 0. Щелчок убирает файл.", "Le aggiunte seguono BASIC-G; ROM 0 avvia la prima. Un clic toglie un file.";
    NO_MODULE: "None", "Žádný", "Нет", "Nessuno";
    ADD: "Add…", "Přidat…", "Добавить…", "Aggiungi…";
    ACCESSORIES: "Accessories", "Příslušenství", "Приставки", "Accessori";
    ACCESSORIES_NOTE: "A click plugs one in or takes it out, while the machine runs.", "Kliknutím ho připojíte nebo odpojíte, i když počítač běží.", "Щелчок подключает или отключает приставку, не выключая машину.", "Un clic ne collega o scollega uno, a macchina accesa.";
    NOT_PLUGGED: "Cannot plug that in: {}", "To nelze připojit: {}", "Не удаётся подключить: {}", "Impossibile collegarlo: {}";

    // Disks
    DISKS: "Disks", "Diskety", "Дискеты", "Dischi";
    DISKS_HINT: "The PMD 32 disk drives", "Disketová jednotka PMD 32", "Дисководы PMD 32", "Le unità a dischi PMD 32";
    DRIVE: "Drive {}", "Mechanika {}", "Дисковод {}", "Unità {}";
    NO_DISK: "empty", "prázdná", "пусто", "vuota";
    BLANK_DISK: "Blank disk", "Čistá disketa", "Чистая дискета", "Disco vuoto";
    PROTECTED: "Write-protected", "Zakázat zápis", "Защита записи", "Protetto";
    DISK_SAVING: "Saving", "Ukládání", "Сохранение", "Salvataggio";
    DISK_SAVING_NOTE: "Where a disk goes once it has been written to. Copies are in My work, under disks.", "Kam se disketa uloží po zápisu. Kopie jsou v Moje práce, ve složce disks.", "Куда попадает дискета после записи. Копии лежат в «Мои работы», в папке disks.", "Dove va un disco su cui si è scritto. Le copie sono in I miei lavori, sotto disks.";
    INTO_COPY: "Into a copy", "Do kopie", "В копию", "In una copia";
    INTO_IMAGE: "Into its own file", "Do jejího souboru", "В её же файл", "Nel suo file";

    // The deck
    PLAY: "Play", "Přehrát", "Пуск", "Avvia";
    STOP_TAPE: "Stop tape", "Zastavit", "Остановить", "Ferma";
    TO_START: "To start", "Na začátek", "В начало", "All’inizio";
    INSERT: "Insert…", "Vložit…", "Вставить…", "Inserisci…";
    EJECT: "Eject", "Vyjmout", "Извлечь", "Espelli";
    FAST_LOADING: "Load fast, with no sound", "Nahrávat rychle a bez zvuku", "Загружать быстро и без звука", "Carica in fretta, senza suono";
    RUN: "Run", "Spustit", "Запустить", "Esegui";
    ALL_BLOCKS: "Every block", "Všechny bloky", "Все блоки", "Tutti i blocchi";
    DATA_BLOCK: "data", "data", "данные", "dati";
    BYTES: "{} B", "{} B", "{} Б", "{} B";
    DECK_IS_EMPTY: "The deck is empty.", "Magnetofon je prázdný.", "В магнитофоне нет кассеты.", "Il registratore è vuoto.";
    NO_SUCH_FILE: "That file is not among your saves, nor on the cassette in the deck. There are: {}", "Takový soubor není mezi uloženými ani na kazetě v magnetofonu. Jsou tu: {}", "Такого файла нет ни среди сохранённых, ни на кассете в магнитофоне. Есть такие: {}", "Quel file non è tra quelli salvati, né sulla cassetta nel registratore. Ci sono: {}";
    NOTHING_TO_LOAD: "Nothing has been saved yet. To load from a cassette, insert it under Cassette.", "Zatím není nic uloženo. Chcete-li nahrávat z kazety, vložte ji tlačítkem Kazeta.", "Пока ничего не сохранено. Чтобы загрузить с кассеты, вставьте её кнопкой «Кассета».", "Non è ancora stato salvato nulla. Per caricare da una cassetta, inseriscila da Cassetta.";
    STOP_LOADING: "Stop waiting", "Přestat čekat", "Не ждать", "Non aspettare";

    // Time
    DRAG_BACK: "Drag to go back in time", "Tažením se vrátíte v čase", "Потяните, чтобы вернуться назад", "Trascina per tornare indietro nel tempo";
    NOW: "now", "teď", "сейчас", "ora";
    NEXT_FRAME: "Next frame", "Další snímek", "Следующий кадр", "Fotogramma dopo";
    SAVE_SNAPSHOT: "Save a snapshot", "Uložit stav", "Сохранить снимок", "Salva un’istantanea";
    LOAD_SNAPSHOT: "Load the last snapshot", "Načíst poslední stav", "Загрузить последний снимок", "Carica l’ultima istantanea";
    RESUME_LAST: "Resume last time's work", "Navázat na minulou práci", "Вернуть прошлый сеанс", "Riprendi l’ultimo lavoro";
    RESUME: "Resume", "Navázat", "Продолжить", "Riprendi";
    ALWAYS_RESUME: "Always resume at start", "Navázat při každém startu", "Возвращать при запуске", "Riprendi a ogni avvio";

    // Picture and sound
    WHITE: "White", "Bílá", "Белый", "Bianco";
    GREEN: "Green", "Zelená", "Зелёный", "Verde";
    AMBER: "Amber", "Jantarová", "Янтарный", "Ambra";
    COLOUR: "Colour", "Barevná", "Цветной", "Colori";
    SCAN_LINES: "Scan lines", "Řádkování", "Строки развёртки", "Linee di scansione";
    WHOLE_PIXELS: "Enlarge by whole pixels", "Zvětšovat po celých bodech", "Целочисленный масштаб", "Ingrandisci a pixel interi";
    FULL_WINDOW: "Full window, no bars", "Celé okno bez lišt", "Всё окно без панелей", "Tutta la finestra";
    SCREENSHOT: "Take a screenshot", "Vyfotit obrazovku", "Снимок экрана", "Cattura lo schermo";
    KEEPSAKE: "Picture to keep", "Obrázek na památku", "Рисунок на память", "Disegno da conservare";
    ON_WHITE: "On white, for printing", "Na bílém, pro tisk", "На белом, для печати", "Su bianco, per la stampa";
    RECORD: "Record {}", "Nahrát {}", "Записать {}", "Registra {}";
    END_RECORDING: "Finish {}", "Dokončit {}", "Завершить {}", "Termina {}";
    SOUND_ON: "Sound on", "Zvuk zapnut", "Звук включён", "Suono attivo";
    VOLUME: "Volume", "Hlasitost", "Громкость", "Volume";

    // Keys
    TYPING_KEYS: "Typing", "Psaní", "Текст", "Scrittura";
    GAME_KEYS: "Game keys", "Herní klávesy", "Для игр", "Tasti di gioco";
    PASTE: "Paste", "Vložit", "Вставить", "Incolla";
    COPY: "Copy", "Kopírovat", "Копировать", "Copia";
    SPACE: "space", "mezera", "пробел", "spazio";
    KEYS_BY_CHARACTER: "Typing: each key gives what is written on it.", "Psaní: každá klávesa dá to, co je na ní napsáno.", "Текст: каждая клавиша даёт то, что на ней написано.", "Scrittura: ogni tasto dà ciò che ha scritto sopra.";
    KEYS_BY_POSITION: "Game keys: they lie as on the PMD 85. The arrows and Ctrl are the joystick.", "Herní klávesy leží jako na PMD 85. Šipky a Ctrl jsou joystick.", "Для игр: клавиши стоят как на PMD 85. Стрелки и Ctrl служат джойстиком.", "Tasti di gioco: sono disposti come sul PMD 85. Le frecce e Ctrl fanno da joystick.";

    // The debugger
    STEP: "Step", "Krok", "Шаг", "Passo";
    STEP_OVER: "Over", "Přes", "Через", "Oltre";
    STEP_OUT: "Out", "Ven", "Выйти", "Fuori";
    UNTIL_DRAWING: "Run until it draws", "Běžet, než začne kreslit", "До следующей точки рисунка", "Esegui finché disegna";
    WAITS_FOR_DRAWING: "Waiting: type a command", "Čekám: napište příkaz", "Жду: введите команду", "In attesa: scrivi un comando";
    CODE_HINT: "Click to set or clear a breakpoint", "Klepnutím nastavíte či zrušíte zarážku", "Щелчок ставит и снимает точку останова", "Fai clic per mettere o togliere un punto di arresto";
    BYTE_HINT: "Click to stop on writes, then on reads too. Right click to change it", "Klepnutí: zastavit při zápisu, další i při čtení. Pravé: změnit", "Щелчок: останов при записи, второй: и при чтении. Правый: изменить", "Un clic ferma alle scritture, un altro anche alle letture. Il destro cambia";
    REGISTER_HINT: "Click to show the memory that it points to. Right click to change it", "Klepnutím ukážete paměť, na kterou ukazuje. Pravým jej změníte", "Щелчок показывает память по этому адресу. Правый: изменить", "Fai clic per vedere la memoria a cui punta. Il destro lo cambia";
    CHANGE_HINT: "Click to change it", "Klepnutím změníte", "Щелчок: изменить", "Fai clic per cambiare";
    NOT_CHANGED: "Nothing was changed: {}", "Nic se nezměnilo: {}", "Ничего не изменено: {}", "Nulla è cambiato: {}";
    SYMBOLS_READ: "Names for the debugger: {}", "Jmen pro ladicí program: {}", "Имён для отладчика: {}", "Nomi per il debugger: {}";
    GO_TO: "Address or name…", "Adresa či jméno…", "Адрес или имя…", "Indirizzo o nome…";
    CLEAR_POINTS: "Clear {}", "Zrušit {}", "Снять {}", "Togli {}";
    NO_SUCH_SYMBOL: "There is no address or name “{}”.", "Adresa ani jméno „{}“ neexistuje.", "Нет ни адреса, ни имени «{}».", "Non esiste l’indirizzo o il nome «{}».";

    // Help
    TRY_THIS: "Type this and press Enter:", "Napište toto a stiskněte Enter:", "Наберите это и нажмите Enter:", "Scrivi questo e premi Invio:";
    WORK_IS_IN: "Your work is kept in {}", "Vaše práce se ukládá do {}", "Ваши работы хранятся в {}", "I tuoi lavori sono in {}";

    // The reference and the lesson
    REFERENCE: "Words", "Slova", "Слова", "Parole";
    REFERENCE_HINT: "Look a word up", "Vyhledat slovo", "Найти слово в справочнике", "Cerca una parola";
    SEARCH_HINT: "{}: type a word, or what it should do", "{}: napište slovo, nebo co má dělat", "{}: наберите слово или то, что оно должно делать", "{}: scrivi una parola, o che cosa deve fare";
    NO_SUCH_WORD: "No word has that.", "Nic takového tu není.", "Ничего не найдено.", "Nessuna parola corrisponde.";
    NO_REFERENCE: "Zelva's own Logos and BASICs have a list of words, and none of them is running.", "Seznam slov mají Loga a BASICy Zelvy, ale žádný z těch jazyků teď neběží.", "Список слов есть у Лого и Бейсиков Zelva, но сейчас ни один из них не запущен.", "Solo i Logo e i BASIC di Zelva hanno un elenco di parole, e nessuno è in funzione.";
    OTHER_NAMES: "Also: {}", "Také: {}", "Также: {}", "Anche: {}";
    EXAMPLE: "Example", "Příklad", "Пример", "Esempio";
    TYPE_IT: "Type it for me", "Napsat za mě", "Набрать за меня", "Scrivilo per me";
    TYPE_IT_HINT: "Enter types it too. Press Enter once more to run it.", "Napíše ho i Enter. Dalším stiskem klávesy Enter ho spustíte.", "Enter тоже наберёт его. Чтобы выполнить, нажмите Enter ещё раз.", "Anche Invio lo scrive. Premi ancora Invio per eseguirlo.";
    REPLACES_LINES: "It replaces your program's lines that have these numbers.", "Nahradí řádky vašeho programu, které mají tato čísla.", "Он заменит строки вашей программы с этими номерами.", "Sostituisce le righe del tuo programma che hanno questi numeri.";
    FOR_FLIP_SIDE: "It belongs on the flip side, so first turn the page over with Ctrl+F.", "Patří na rub stránky, proto ji nejdřív obraťte klávesami Ctrl+F.", "Его место на изнанке, поэтому сначала переверните лист клавишами Ctrl+F.", "Va sul retro della pagina, quindi prima girala con Ctrl+F.";
    LESSON: "First lesson", "První lekce", "Первый урок", "Prima lezione";
    NEW_HERE: "Is this your first time?", "Jste tu poprvé?", "Вы здесь впервые?", "È la prima volta?";
    CLICK_TO_TYPE: "Type each line, or click it. Then press Enter.", "Řádek opište, nebo na něj klepněte. Pak Enter.", "Наберите строку или щёлкните её. Затем Enter.", "Scrivi ogni riga, o cliccala. Poi premi Invio.";
    PAGE_BACK: "Previous", "Předchozí", "Назад", "Precedente";
    PAGE_ON: "Next", "Další", "Далее", "Successiva";

    // Notices
    WELCOME_BACK: "You can go on where you left off.", "Můžete navázat tam, kde jste skončili.", "Можно продолжить с того места, где вы остановились.", "Puoi riprendere da dove avevi lasciato.";
    BARS_HIDDEN: "Point at the top edge for the bar.", "Lištu vyvoláte myší u horního okraje.", "Панель появится, если подвести мышь к верхнему краю.", "Per la barra, porta il mouse sul bordo in alto.";
    STARTING: "Starting {}", "Spouštím {}", "Запускаю {}", "Avvio {}";
    LOADED_AGAIN: "Starting the new build of {}", "Spouštím nové sestavení: {}", "Запускаю новую сборку: {}", "Avvio la nuova versione di {}";
    STARTING_BY_GUESS: "Trying {}", "Zkouším {}", "Пробую {}", "Provo {}";
    AT_MONITOR: "This is the machine's monitor.", "Toto je monitor počítače.", "Это монитор машины.", "Questo è il monitor della macchina.";
    START_LOGO_AGAIN: "Start Logo again", "Znovu spustit Logo", "Снова запустить Лого", "Riavvia il linguaggio";
    LOADS_FAST: "Cassettes load fast.", "Kazety se nahrávají rychle.", "Кассеты загружаются быстро.", "Le cassette si caricano in fretta.";
    LOADS_SLOWLY: "Cassettes load at true speed, with their sound.", "Kazety se nahrávají skutečnou rychlostí a se zvukem.", "Кассеты загружаются с обычной скоростью и со звуком.", "Le cassette si caricano a velocità reale, con il loro suono.";
    ALWAYS_TRUE_SPEED: "With --authentic, only Warp hurries a cassette.", "S volbou --authentic urychlí kazetu jen Turbo.", "С ключом --authentic кассету ускоряет только «Турбо».", "Con --authentic, solo Turbo accelera una cassetta.";
    SAVED: "Saved {}", "Uloženo: {}", "Сохранено: {}", "Salvato: {}";
    COPIED: "The screen's text is on the clipboard.", "Text obrazovky je ve schránce.", "Текст экрана скопирован в буфер обмена.", "Il testo dello schermo è negli appunti.";
    NOTHING_TO_PASTE: "The clipboard has no text.", "Ve schránce není text.", "В буфере обмена нет текста.", "Negli appunti non c’è testo.";
    NO_SNAPSHOT: "No snapshot has been saved yet.", "Zatím není uložen žádný stav.", "Сохранённых снимков пока нет.", "Non è ancora stata salvata un’istantanea.";
    NO_SOUND: "There is no sound device, so Zelva runs silent.", "Chybí zvukové zařízení, a tak Zelva běží potichu.", "Звукового устройства нет, поэтому Zelva работает без звука.", "Manca un dispositivo audio, perciò Zelva resta in silenzio.";
    NO_SUCH_CHARACTER: "This program has no “{}”.", "Tento program nemá znak „{}“.", "В этой программе нет знака «{}».", "Questo programma non ha il carattere «{}».";
    SET_ASIDE: "The drive had another version, which is kept as {}", "Na disku byla jiná verze; zůstává jako {}", "На диске была другая версия; она сохранена как {}", "Sul disco c’era un’altra versione, conservata come {}";
    NOT_SAVED: "Cannot save {}", "Nelze uložit {}", "Не удалось сохранить {}", "Impossibile salvare {}";
    NOT_OPENED: "Cannot open {}", "Nelze otevřít {}", "Не удалось открыть {}", "Impossibile aprire {}";
    NOT_LISTED: "This folder cannot be read: {}", "Tuto složku nelze přečíst: {}", "Эта папка не читается: {}", "Questa cartella è illeggibile: {}";
    NOT_STARTED: "The program did not start: {}", "Program se nespustil: {}", "Программа не запустилась: {}", "Il programma non è partito: {}";
    NOT_PASTED: "Nothing was pasted: {}", "Nic se nevložilo: {}", "Ничего не вставлено: {}", "Non è stato incollato nulla: {}";
    NOT_COPIED: "Nothing was copied: {}", "Nic se nezkopírovalo: {}", "Ничего не скопировано: {}", "Non è stato copiato nulla: {}";
    DAMAGED: "The cassette is damaged: {}", "Kazeta je poškozená: {}", "Кассета повреждена: {}", "La cassetta è danneggiata: {}";
    TRY_MODEL: "Try {}", "Zkusit {}", "Попробовать {}", "Prova {}";
    BAD_SETTINGS: "The settings cannot be read, and their file is left as it is: {}", "Nastavení nelze přečíst a jeho soubor zůstane beze změny: {}", "Настройки не читаются, их файл оставлен как есть: {}", "Le impostazioni sono illeggibili, e il loro file resta com’è: {}";
    WORK_NOT_SAVED: "Your work could not be saved. Is the drive full or read-only?", "Vaši práci se nepodařilo uložit. Není disk plný nebo jen pro čtení?", "Не удалось сохранить вашу работу. Диск заполнен или защищён от записи?", "Non è stato possibile salvare il tuo lavoro. Il disco è pieno o di sola lettura?";
    DIED: "The language has crashed, and cannot save your work.", "Jazyk havaroval a nemůže vaši práci uložit.", "Язык дал сбой и не может сохранить вашу работу.", "Il linguaggio si è bloccato e non può salvare il tuo lavoro.";
    GO_BACK_BEFORE_DEATH: "Go back to before that", "Vrátit se před havárii", "Вернуться к моменту до сбоя", "Torna a prima del blocco";
    SAVE_NOW: "This is the last moment before the crash. Save your work now.", "Toto je poslední chvíle před havárií. Teď svou práci uložte.", "Это последний момент перед сбоем. Сохраните работу сейчас.", "Questo è l’ultimo momento prima del blocco. Salva subito il tuo lavoro.";
    GO_ON_ANYWAY: "Go on and lose it", "Pokračovat bez ní", "Продолжить без неё", "Continua e perdilo";
}
