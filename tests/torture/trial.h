#pragma once

#include "tests/support/backend.h"
#include "tests/torture/harm.h"

namespace keyscope::test {

/// One seed: a keyspace, an operation on it by the command-line program, a harm, and the checks.
class Trial {
public:
    Trial(quint32 seed, QString program);

    static Release releaseOf(quint32 seed);
    /// Returns what is wrong; nothing if all is well.
    QStringList run();
    /// "delete on redis-8.8, a cut link before EXEC t:7".
    QString describe() const;
    bool wasHarmed() const { return !m_moment.isEmpty(); }

private:
    enum class Operation { Delete, Expire, Resume, Import, Copy, Undo, Export };

    CliResult runProgram(const QStringList& arguments);
    CliResult runHarmed(Site& site, const QStringList& arguments, double span);
    QStringList trashIds() const;
    /// Undoes operations with --replace, the newest first.
    void restore(const QStringList& ids);

    void tryRemoving();
    void tryWriting();
    void tryExporting();
    void deleteBeside();
    /// Neither a resume nor an undo may change the other server.
    void tryAtOtherServer(const QStringList& ids);

    void fault(const QString& text);
    void checkOutside(const ModelKeys& before, const ModelKeys& after);
    /// Every key of `before` is whole in one of the other two, and so is what a writer has added.
    void checkNothingLost(const ModelKeys& before, const ModelKeys& after, const ModelKeys& restored);
    void checkTemporaries(const ModelKeys& keys);
    /// Each key of `wanted` is in `after` whole, or that name holds what it held before. Returns how many may
    /// have arrived.
    qint64 checkArrivals(const ModelKeys& wanted, const ModelKeys& before, const ModelKeys& after,
                         bool allDue);
    /// Whether what the server has acknowledged is sure to be there.
    bool keepsWrites() const { return m_harm != HarmKind::Failover || !wasHarmed(); }

    QString m_program;
    QRandomGenerator m_random;
    Release m_release;
    Operation m_operation;
    HarmKind m_harm;
    QTemporaryDir m_home;
    Site m_site;
    std::unique_ptr<ModelServer> m_stranger;
    ModelKeys m_strangersKeys;
    QString m_besideId;
    bool m_replaces = false;
    QString m_moment;
    Interference m_interference;
    CliResult m_result;
    QStringList m_faults;
};

} // namespace keyscope::test
