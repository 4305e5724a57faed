<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pmd85-cassette">
    <comment>PMD 85 cassette</comment>
    <comment xml:lang="cs">Kazeta pro PMD 85</comment>
    <comment xml:lang="ru">Кассета для PMD 85</comment>
    <icon name="zelva"/>
    <glob pattern="*.ptp"/>
    <glob pattern="*.pmd" weight="40"/>
    <!-- Where a header's FFs turn to 00s and those to 55s: at 12 in a raw stream, at 14 in a .ptp. -->
    <magic priority="60">
      <match type="string" offset="12:14" value="\xff\xff\xff\xff\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00UUUU"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-pmd85-disk">
    <comment>PMD 32 disk</comment>
    <comment xml:lang="cs">Disketa pro PMD 32</comment>
    <comment xml:lang="ru">Дискета для PMD 32</comment>
    <icon name="zelva"/>
    <glob pattern="*.p32"/>
  </mime-type>
  <mime-type type="application/x-zelva-page">
    <comment>LogoWriter page</comment>
    <comment xml:lang="cs">Stránka LogoWriteru</comment>
    <comment xml:lang="it">Pagina di LogoWriter</comment>
    <comment xml:lang="ru">Лист LogoWriter</comment>
    <icon name="zelva"/>
    <glob pattern="*.lwr"/>
    <magic priority="60">
      <match type="string" offset="0" value="ZLWR"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-zelva-snapshot">
    <comment>PMD 85 snapshot</comment>
    <comment xml:lang="cs">Snímek stavu PMD 85</comment>
    <comment xml:lang="it">Istantanea del PMD 85</comment>
    <comment xml:lang="ru">Снимок состояния PMD 85</comment>
    <icon name="zelva"/>
    <glob pattern="*.zsn"/>
    <glob pattern="*.psn" weight="40"/>
    <magic priority="60">
      <match type="string" offset="0" value="ZELVASNP"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-logo">
    <comment>Logo program</comment>
    <comment xml:lang="cs">Program v jazyce Logo</comment>
    <comment xml:lang="it">Programma Logo</comment>
    <comment xml:lang="ru">Программа на языке Лого</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.logo"/>
    <glob pattern="*.lg"/>
    <glob pattern="*.lgo"/>
  </mime-type>
</mime-info>
