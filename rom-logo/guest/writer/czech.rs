//! Logo's messages in Czech. They stand apart from the English and Russian ones because a program may
//! have no literal with a letter that its character set lacks.

use zelva_prelude::codes_of;

/// The Czech for an English text. It is for constants, and a text that has none fails the build.
pub const fn translation(english: &'static str) -> &'static str {
    let mut row = 0;
    while row < TEXTS.len() {
        if are_equal(codes_of(TEXTS[row].0), codes_of(english)) {
            return TEXTS[row].1;
        }
        row += 1;
    }
    panic!("this text has no Czech in writer/czech.rs")
}

const fn are_equal(one: &[u8], other: &[u8]) -> bool {
    let mut index = 0;
    while index < one.len() && index < other.len() && one[index] == other[index] {
        index += 1;
    }
    index == one.len() && index == other.len()
}

const TEXTS: &[(&str, &str)] = &[
    ("Flip side", "Rub"),
    ("locked", "zamčeno"),
    ("Out of space", "Došla paměť"),
    ("% doesn't like $ as input", "% nebere $ jako vstup"),
    ("% needs more inputs", "% potřebuje více vstupů"),
    ("$ didn't report anything to %", "$ nevrací nic pro %"),
    ("I don't know what to do with $", "Nevím, co dělat s $"),
    ("$ has no value", "$ nemá hodnotu"),
    ("I don't know how to $", "Nevím, jak se dělá $"),
    ("% can only be used in a procedure", "% lze použít jen v proceduře"),
    ("Too much inside ()", "V () je toho moc"),
    ("A ) is missing", "Chybí )"),
    (") is out of place", ") sem nepatří"),
    ("Too few items in $", "V $ je málo prvků"),
    ("Missing [ in $", "V $ chybí ["),
    ("Missing ] in $", "V $ chybí ]"),
    ("Missing \"end\" in $", "V $ chybí \"end\""),
    ("Can't use \"to\" as a command", "\"to\" nelze použít jako příkaz"),
    ("$ is the name of a primitive", "$ je jméno příkazu Loga"),
    ("$ is already defined", "Procedura $ už existuje"),
    ("The line is too long", "Řádek je příliš dlouhý"),
    ("$ is not true or false", "$ není true ani false"),
    ("Can't divide by zero", "Nulou dělit nelze"),
    ("The number is too big", "Číslo je příliš velké"),
    ("I have no help on $", "K $ nemám nápovědu"),
    ("Stopped!!!", "Zastaveno!!!"),
    ("No more room for text on this page", "Na stránku se už další text nevejde"),
    ("Can't fill or shade", "Tuto oblast nelze vyplnit"),
    ("No joystick or paddle is connected", "Není připojen joystick ani ovladač"),
    ("Trouble with the printer", "Potíže s tiskárnou"),
    ("Please name this page", "Pojmenujte stránku příkazem namepage"),
    ("A page's name has at most 24 characters", "Jméno stránky má nejvýš 24 znaků"),
    ("Can't use $ in a page's name", "Ve jméně stránky nesmí být $"),
    ("There is no page named $", "Stránka $ neexistuje"),
    ("There is no file named $", "Soubor $ neexistuje"),
    ("There is already a page named $", "Stránka $ už existuje"),
    ("There is already a file named $", "Soubor $ už existuje"),
    ("The page or file is locked", "Stránka nebo soubor má zámek"),
    ("The page with that name is locked", "Stránka toho jména je zamčená"),
    ("Wrong type of file", "Nesprávný druh souboru"),
    ("$ has letters that I lack: open it with Alt+O", "V $ jsou cizí znaky: otevřete přes Alt+O"),
    ("The page is too large to load", "Stránka je příliš velká"),
    ("The file is too large", "Soubor je příliš velký"),
    ("Not enough room to load", "Na načtení není dost místa"),
    ("The disk is write-protected", "Disk je chráněn proti zápisu"),
    ("The disk is full", "Disk je plný"),
    ("DOS does not allow this", "Tohle DOS nedovoluje"),
    ("Trouble with the drive or the disk", "Potíže s diskem"),
    ("Contents", "Obsah"),
    (
        "Choose with the arrows and press Enter.\nF6 erases a page. Alt+Z brings it back.",
        "Vyberte šipkami a stiskněte Enter.\nF6 stránku smaže, Alt+Z ji vrátí.",
    ),
    ("New page\nShapes", "Nová stránka\nTvary"),
    (" (example)", " (ukázka)"),
    ("That page is locked", "Tato stránka je zamčená"),
    ("Help", "Nápověda"),
    (
        "PgDn or space  more\nPgUp or up     back\nEsc            return to your page\n\
         There, help \"fd explains a word",
        "PgDn, mezerník  dál\nPgUp, nahoru    zpět\nEsc             návrat na stránku\n\
         Tam help \"fd vysvětlí jedno slovo",
    ),
    ("Any key returns to your page", "Libovolná klávesa vrátí stránku"),
    ("Type a label. Esc ends", "Pište nápis. Esc končí"),
    ("Arrows move the turtle. Esc ends", "Šipky hýbou želvou. Esc končí"),
    (
        "Arrows move   Space sets or clears\nF2 cut  F3 copy  F4 paste  Break undo\n\
     F7 mirror  F8 turn  PgUp PgDn other\nCtrl+F all shapes   Esc saves, leaves",
        "Šipky: kurzor   Mezerník: bod\nF2 vyjmout  F3 kopírovat  F4 vložit\n\
     F7 zrcadlit  F8 otočit  Break vrátit\nCtrl+F všechny tvary  Esc uloží, končí",
    ),
    (
        "Arrows choose    PgUp PgDn more shapes\nCtrl+F edits     Esc saves and leaves",
        "Šipky vybírají   PgUp PgDn další tvary\nCtrl+F upraví    Esc uloží a skončí",
    ),
    ("It was locked. Your changes are in ", "Byla zamčená. Změny má stránka "),
    ("The picture is in ", "Obrázek je v souboru "),
    ("\n\nFor example:", "\n\nNapříklad:"),
    ("You may switch off now.", "Teď můžete počítač vypnout."),
    (
        "Zelva LogoWriter.  Try: forward 50\nF10 help   Ctrl+F flip   Esc contents\n",
        "Zelva LogoWriter.  Zkuste: forward 50\nF10 nápověda   Ctrl+F rub   Esc obsah\n",
    ),
    ("Ctrl+F flips the page: write it there.\n", "Ctrl+F otočí stránku: pište na rub.\n"),
    (" in ", " v proceduře "),
    ("Ctrl+F shows the procedures.\n", "Ctrl+F ukáže procedury.\n"),
    (
        "Not all fit. The others are tools,\nand are not saved with the page.\n",
        "Všechny se nevešly. Ostatní jsou\nnástroje a se stránkou se neuloží.\n",
    ),
];
