//! What the page says beyond the window's words, in English, Czech, Russian and Italian.

use zelva_front::words::{self, Phrase};

/// The words of those parts that the page draws by itself. `page/src/protocol.ts` lists their names.
pub const OF_THE_PAGE: &[(&str, Phrase)] = &[
    ("screen", SCREEN),
    ("typeHere", TYPE_HERE),
    ("controls", CONTROLS),
    ("editor", EDITOR),
    ("editorHint", EDITOR_HINT),
    ("keyboard", KEYBOARD),
    ("space", words::SPACE),
    ("joystick", JOYSTICK),
    ("fire", FIRE),
    ("ownKeyboard", OWN_KEYBOARD),
    ("dropHere", DROP_HERE),
];

zelva_front::phrases! {
    SCREEN: "The machine's screen", "Obrazovka počítače", "Экран машины", "Lo schermo della macchina";
    TYPE_HERE: "Type to the machine", "Psaní do počítače", "Ввод в машину", "Scrivi alla macchina";
    CONTROLS: "Controls", "Ovládání", "Управление", "Comandi";
    KEYBOARD: "Keyboard", "Klávesnice", "Клавиатура", "Tastiera";
    JOYSTICK: "Joystick", "Joystick", "Джойстик", "Joystick";
    FIRE: "Fire", "Střelba", "Огонь", "Fuoco";
    OWN_KEYBOARD: "This device's own keyboard", "Klávesnice tohoto zařízení", "Клавиатура этого устройства", "La tastiera di questo dispositivo";
    DROP_HERE: "Drop a cassette, a page or a program here", "Sem přetáhněte kazetu, stránku nebo program", "Перетащите сюда кассету, лист или программу", "Trascina qui una cassetta, una pagina o un programma";
    SHOW_BARS: "Show the bars", "Ukázat lišty", "Показать панели", "Mostra le barre";
    SCARCE_KEYS: "Ctrl with a digit is an F key, and Ctrl+I is Tab. For a key that the browser keeps, such as Ctrl+W, press Ctrl under Keys and then the letter. On a Mac, Alt is Ctrl+Option.", "Ctrl s číslicí je klávesa F a Ctrl+I je Tab. Zkratku, kterou si nechává prohlížeč, třeba Ctrl+W, zadáte tlačítkem Ctrl v Klávesách a pak písmenem. Na Macu je místo Alt Ctrl+Option.", "Ctrl с цифрой заменяет клавишу F, а Ctrl+I заменяет Tab. Если сочетание занято браузером, как Ctrl+W, нажмите Ctrl в «Клавишах», а затем букву. На Mac вместо Alt нажимайте Ctrl+Option.", "Ctrl con una cifra è un tasto F, e Ctrl+I è Tab. Per una combinazione che il browser tiene per sé, come Ctrl+W, premi Ctrl in Tasti e poi la lettera. Su un Mac, Alt è Ctrl+Opzione.";

    // The tabs
    LESSON: "Lesson", "Lekce", "Урок", "Lezione";
    NO_LESSON: "These languages have a first lesson:", "První lekci mají tyto jazyky:", "Первый урок есть для этих языков:", "Questi linguaggi hanno una prima lezione:";
    EDITOR: "Editor", "Editor", "Редактор", "Editor";
    EDITOR_HINT: "Write a program here, and press Run.", "Sem napište program a stiskněte Spustit.", "Напишите здесь программу и нажмите «Запустить».", "Scrivi qui un programma e premi Esegui.";
    NEW_PROGRAM: "New program", "Nový program", "Новая программа", "Nuovo programma";
    NO_PROGRAM_YET: "Write a program first.", "Nejdřív napište program.", "Сначала напишите программу.", "Prima scrivi un programma.";
    FAULT: "The program stopped at line {}. The screen says why.", "Program se zastavil na řádku {}. Důvod je na obrazovce.", "Программа остановилась в строке {}. Причина на экране.", "Il programma si è fermato alla riga {}. Lo schermo dice perché.";
    GO_TO_OR_CHANGE: "An address, a name, or HL=1F00", "Adresa, jméno nebo HL=1F00", "Адрес, имя или HL=1F00", "Un indirizzo, un nome, o HL=1F00";
    WATCH_HINT: "Click to stop on writes, then on reads too", "Klepnutí: zastavit při zápisu, další i při čtení", "Щелчок: останов при записи, второй: и при чтении", "Un clic ferma alle scritture, un altro anche alle letture";

    // Files
    FILES: "Files", "Soubory", "Файлы", "File";
    NO_FILES: "You have saved nothing yet.", "Zatím jste nic neuložili.", "Вы пока ничего не сохранили.", "Non hai ancora salvato nulla.";
    WHERE_FILES_ARE: "These files are in this browser, on this computer. Download them to take them elsewhere.", "Tyto soubory jsou v tomto prohlížeči na tomto počítači. Chcete-li je přenést jinam, stáhněte si je.", "Эти файлы хранятся в этом браузере на этом компьютере. Чтобы перенести их, скачайте их.", "Questi file stanno in questo browser, su questo computer. Scaricali per portarli altrove.";
    ADD_FILES: "Add files", "Přidat soubory", "Добавить файлы", "Aggiungi file";
    FROM_COMPUTER: "From this computer…", "Z tohoto počítače…", "С этого компьютера…", "Da questo computer…";
    ADDED: "Your files now have {}", "Mezi vašimi soubory je teď {}", "В ваших файлах теперь есть {}", "Tra i tuoi file ora c’è {}";
    ADDED_MANY: "Files added: {}", "Přidáno souborů: {}", "Добавлено файлов: {}", "File aggiunti: {}";
    TOO_LARGE: "This is more than Zelva takes in a browser: {}", "Tolik Zelva v prohlížeči nepřijme: {}", "Это больше, чем Zelva принимает в браузере: {}", "È più di quanto Zelva accetti in un browser: {}";
    DOWNLOAD: "Download", "Stáhnout", "Скачать", "Scarica";
    DOWNLOAD_ALL: "Download all", "Stáhnout vše", "Скачать всё", "Scarica tutto";
    EDIT: "Edit", "Upravit", "Изменить", "Modifica";
    ERASE: "Erase", "Smazat", "Стереть", "Cancella";
    ERASED: "{} is erased. Earlier work still has it.", "Soubor {} je smazán. Najdete ho ve Starší práci.", "Файл {} стёрт. Он остался в «Прежних работах».", "{} è stato cancellato. Resta in Lavori passati.";
    ERASED_FOR_GOOD: "{} is erased. It was too large for Earlier work.", "Soubor {} je smazán. Na Starší práci byl příliš velký.", "Файл {} стёрт. Для «Прежних работ» он слишком велик.", "{} è stato cancellato. Era troppo grande per Lavori passati.";
    STORAGE_FORBIDDEN: "This browser does not let Zelva keep anything. Download your work before you close the page.", "Tento prohlížeč nedovolí Zelvě nic ukládat. Než stránku zavřete, stáhněte si svou práci.", "Этот браузер не даёт Zelva ничего хранить. Скачайте свою работу, прежде чем закрыть страницу.", "Questo browser non lascia che Zelva conservi nulla. Scarica il tuo lavoro prima di chiudere la pagina.";
    STORAGE_FULL: "The browser's storage is full, so your newest work is not kept. Download it before you close the page.", "Úložiště prohlížeče je plné, a tak se vaše nejnovější práce neukládá. Než stránku zavřete, stáhněte si ji.", "Хранилище браузера заполнено, и ваша последняя работа не сохраняется. Скачайте её, прежде чем закрыть страницу.", "La memoria del browser è piena, perciò il tuo ultimo lavoro non viene conservato. Scaricalo prima di chiudere la pagina.";
    STORAGE_NEARLY_FULL: "The browser's storage is nearly full. Download your work to be safe.", "Úložiště prohlížeče je téměř plné. Pro jistotu si svou práci stáhněte.", "Хранилище браузера почти заполнено. На всякий случай скачайте свою работу.", "La memoria del browser è quasi piena. Per sicurezza, scarica il tuo lavoro.";

    // Links
    SHARE: "Share", "Sdílet", "Поделиться", "Condividi";
    LINK: "Link", "Odkaz", "Ссылка", "Link";
    LANGUAGE_ALONE: "Only the language", "Jen jazyk", "Только язык", "Solo il linguaggio";
    WHAT_A_LINK_IS: "The link holds the work itself, as it is now. Whoever opens it gets a copy.", "Odkaz obsahuje samotnou práci, jak vypadá teď. Kdo ho otevře, dostane kopii.", "В ссылке хранится сама работа в нынешнем виде. Кто её откроет, получит копию.", "Il link contiene il lavoro stesso, com’è adesso. Chi lo apre ne riceve una copia.";
    HOW_TO_SHARE: "This link only starts the language. To share a program, write it in the Editor, or save it and share it from Files.", "Tento odkaz jen spustí jazyk. Chcete-li sdílet program, napište ho v Editoru, nebo ho uložte a sdílejte ze Souborů.", "Эта ссылка только запускает язык. Чтобы поделиться программой, напишите её в «Редакторе» или сохраните и откройте «Файлы».", "Questo link avvia soltanto il linguaggio. Per condividere un programma, scrivilo nell’Editor, oppure salvalo e condividilo da File.";
    TOO_LARGE_TO_SHARE: "A link holds at most {} KiB. Download the file and send that.", "Do odkazu se vejde nejvýš {} KiB. Stáhněte soubor a pošlete ten.", "В ссылку помещается не больше {} КиБ. Скачайте файл и отправьте его.", "Un link contiene al massimo {} KiB. Scarica il file e invia quello.";
    DOWNLOAD_PICTURE: "Download the picture", "Stáhnout obrázek", "Скачать рисунок", "Scarica il disegno";
    LINK_IS_PRIVATE: "This came from a link. It cannot see your files, and nothing that you do here is saved.", "Toto přišlo odkazem. Nevidí to vaše soubory a nic, co tu uděláte, se neuloží.", "Это открыто по ссылке. Ваши файлы отсюда не видны, и сделанное здесь не сохраняется.", "Questo viene da un link. Non vede i tuoi file, e ciò che fai qui non viene salvato.";
    KEEP: "Keep it in my files", "Uložit mezi mé soubory", "Сохранить в мои файлы", "Tienilo tra i miei file";
    KEPT: "It is now among your own files.", "Teď je to mezi vašimi soubory.", "Теперь это среди ваших файлов.", "Ora è tra i tuoi file.";
    LINK_DAMAGED: "This link is broken: its part “{}” was cut short or changed. Ask for it again.", "Odkaz je poškozený: jeho část „{}“ je zkrácená nebo změněná. Požádejte o něj znovu.", "Ссылка повреждена: её часть «{}» обрезана или изменена. Попросите прислать её снова.", "Il link è danneggiato: la sua parte «{}» è troncata o cambiata. Chiedilo di nuovo.";
    LINK_UNKNOWN: "This link cannot be opened: it asks for “{}”, which Zelva does not have.", "Odkaz nelze otevřít: žádá „{}“, což Zelva nemá.", "Ссылка не открывается: она требует «{}», а этого в Zelva нет.", "Il link non si può aprire: chiede «{}», che Zelva non ha.";
    LINK_TOO_LARGE: "This link is too large: its program or page may have at most {} KiB.", "Odkaz je příliš velký: jeho program či stránka smí mít nejvýš {} KiB.", "Ссылка слишком велика: программа или лист в ней не может быть больше {} КиБ.", "Il link è troppo grande: il suo programma o la sua pagina può avere al massimo {} KiB.";
}
