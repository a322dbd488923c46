#include "tests/fuzz/targets.h"
#include "tests/support/backend.h"

#include <QDir>

namespace keyscope::test {

class FuzzCorpusTest : public QObject {
    Q_OBJECT
private slots:
    /// The seeds and the past findings, whole and cut short.
    void everySampleIsSurvived() {
        for (const auto& [name, target] : fuzz::targets()) {
            const QFileInfoList samples =
                QDir(KEYSCOPE_FIXTURES "/fuzz/" + QString::fromStdString(name)).entryInfoList(QDir::Files);
            QVERIFY2(!samples.isEmpty(), name.c_str());
            for (const QFileInfo& sample : samples) {
                const Bytes input = readFile(sample.filePath());
                for (const qsizetype length : {input.size(), input.size() / 2, input.size() / 7})
                    target(view(input).substr(0, static_cast<size_t>(length)));
            }
        }
    }
};

KEYSCOPE_TEST(FuzzCorpusTest)

} // namespace keyscope::test

#include "fuzz_corpus_test.moc"
