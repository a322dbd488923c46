#pragma once

#include <QLocale>
#include <QStringList>

namespace keyscope {

/// Names a language, such as zh_CN, for both programs. In the window it overrides the preference.
constexpr const char* languageVariable = "KEYSCOPE_LANGUAGE";

/// "en", and those that there is a translation for.
QStringList knownLanguages();
/// The first known one that suits a list of wishes, such as QLocale::uiLanguages(). English if none does.
QString bestLanguage(const QStringList& wishes);

/// Loads Keyscope's texts and Qt's own. Call it once, before any other thread runs.
void useLanguage(const QString& language);
QString currentLanguage();

/// For numbers and dates.
QLocale shownLocale();

/// While it lives, this thread's texts are English and its locale is C: for what programs will read.
class InEnglish {
public:
    InEnglish();
    InEnglish(const InEnglish&) = delete;
    InEnglish& operator=(const InEnglish&) = delete;
    ~InEnglish();
};

} // namespace keyscope
