// keyscope-torture FIRST COUNT [PROGRAM]: runs the trials of COUNT seeds from FIRST on, against this build's
// keyscope-cli or another.

#include "tests/torture/trial.h"

#include <QCoreApplication>
#include <QTextStream>

using namespace keyscope;
using namespace keyscope::test;

int main(int argc, char* argv[]) {
    const QCoreApplication application(argc, argv);
    qunsetenv("REDISCLI_AUTH");
    const QStringList arguments = QCoreApplication::arguments();
    QTextStream out(stdout);
    const quint32 first = arguments.value(1).toUInt();
    const quint32 count = arguments.value(2).toUInt();
    if (count == 0) {
        out << "Usage: keyscope-torture FIRST COUNT [PROGRAM]\n";
        return 2;
    }

    int passed = 0;
    int failed = 0;
    int unharmed = 0;
    QMap<QString, int> skipped;
    for (quint32 seed = first; seed < first + count; ++seed) {
        QString title;
        QStringList faults;
        try {
            if (const QString reason = whyMissing(Trial::releaseOf(seed)); !reason.isEmpty()) {
                ++skipped[reason];
                continue;
            }
            Trial trial(seed, arguments.value(3, cliProgram()));
            faults = trial.run();
            title = trial.describe();
            unharmed += trial.wasHarmed() ? 0 : 1;
        } catch (const std::exception& failure) {
            faults << failure.what();
        }
        ++(faults.isEmpty() ? passed : failed);
        if (!faults.isEmpty())
            out << QString("Seed %1 fails: %2\n    %3\n    To repeat it: ./run torture 1 %1\n")
                       .arg(QString::number(seed), title, faults.join("\n    "));
        else if (count == 1 || qEnvironmentVariableIsSet("KEYSCOPE_TORTURE_VERBOSE"))
            out << QString("Seed %1 passes: %2\n").arg(QString::number(seed), title);
        out.flush();
    }
    for (auto reason = skipped.begin(); reason != skipped.end(); ++reason)
        out << *reason << " seeds are skipped: " << reason.key() << '\n';
    out << QString("Seeds %1 to %2: %3 passed, %4 failed. In %5, the run was over before its harm.\n")
               .arg(first)
               .arg(first + count - 1)
               .arg(passed)
               .arg(failed)
               .arg(unharmed);
    return failed == 0 ? 0 : 1;
}
