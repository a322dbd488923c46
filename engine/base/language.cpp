#include "engine/base/language.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibraryInfo>
#include <QTranslator>

namespace keyscope {

namespace {

constexpr const char* translatorName = "keyscopeTranslator";

int& englishScopes() {
    thread_local int count = 0;
    return count;
}

/// Each text is translated once, whichever class it is in.
class OneContextTranslator : public QTranslator {
public:
    using QTranslator::QTranslator;

    QString translate(const char* context, const char* text, const char* meaning, int count) const override {
        if (englishScopes() > 0 || qstrcmp(context, "QShortcut") == 0) // the names of keys are Qt's
            return {};
        return QTranslator::translate("keyscope", text, meaning, count);
    }
};

} // namespace

QStringList knownLanguages() {
    QStringList languages{"en"};
    for (const QString& file : QDir(":/translations").entryList({"keyscope_*.qm"}))
        languages << file.section('_', 1).section('.', 0, 0);
    return languages;
}

QString bestLanguage(const QStringList& wishes) {
    const QStringList known = knownLanguages();
    for (const QString& wish : wishes) {
        for (const QString& language : known) {
            if (QLocale(wish).language() == QLocale(language).language() &&
                QLocale(wish).script() == QLocale(language).script())
                return language;
        }
    }
    return known.front();
}

void useLanguage(const QString& language) {
    QCoreApplication* application = QCoreApplication::instance();
    auto* own = new OneContextTranslator(application);
    if (!own->load(":/translations/keyscope_" + language))
        return;
    own->setObjectName(translatorName);
    QCoreApplication::installTranslator(own);
    auto* ofQt = new QTranslator(application);
    if (ofQt->load("qtbase_" + language, QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(ofQt);
}

QString currentLanguage() {
    const auto* own = QCoreApplication::instance()->findChild<QTranslator*>(translatorName);
    return own ? own->language() : "en";
}

QLocale shownLocale() {
    return englishScopes() > 0 ? QLocale::c() : QLocale();
}

InEnglish::InEnglish() {
    ++englishScopes();
}

InEnglish::~InEnglish() {
    --englishScopes();
}

} // namespace keyscope
