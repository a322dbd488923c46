#pragma once

#include "engine/storage/history/history_records.h"

#include <QVariantList>
#include <functional>

class QSqlQuery;

namespace keyscope {

/// Where the history of the server that an Address::identity() names is kept.
QString historyPath(const QString& home, const QString& identity);

/// One server's metrics and events, in SQLite. Several programs may have it open. Every function waits for
/// the disk, and all must be called on one thread.
class HistoryFile {
public:
    static constexpr int formatVersion = 1;
    static constexpr qint64 keptSeconds = qint64{30} * 86'400;

    enum class Access { Read, Write };

    /// Without a path it is kept in memory. For writing, a damaged file is set aside and a new one begun.
    static Result<std::unique_ptr<HistoryFile>> open(const QString& path, Access access);
    HistoryFile();
    HistoryFile(const HistoryFile&) = delete;
    HistoryFile& operator=(const HistoryFile&) = delete;
    ~HistoryFile();

    Status add(const History& additions);
    /// Sums recent samples up into the coarser ones, and drops what is too old or past the size.
    Status tidy(qint64 unixSeconds, qint64 mostBytes);
    Result<History> read(const HistoryQuery& query);
    Status erase();

    bool isDamaged() const { return m_isDamaged; }
    /// For a damaged file that is not open. Gives a sentence on where it is now.
    static QString setAside(const QString& path);

    /// Tells of a damaged file that was set aside.
    QString notice;

private:
    /// Samples of `step` seconds, and for how long they are kept.
    struct Tier {
        qint64 step = 1;
        qint64 seconds = 0;
    };
    static constexpr std::array<Tier, 4> tiers{{{1, 3'600}, {10, 86'400}, {60, 604'800}, {600, keptSeconds}}};

    /// The figures of a sample, each with the SQL function that merges two of them.
    static std::vector<std::pair<QString, QString>> columns();
    static QString mergeClause();

    Status connect(const QString& path, Access access);
    /// Throws an Error.
    QSqlQuery run(const QString& statement, const QVariantList& values = {});
    void execute(QSqlQuery& query, const QVariantList& values);
    qint64 number(const QString& statement, const QVariantList& values = {}, qint64 otherwise = 0);
    /// Runs `work` as one transaction, and turns what it throws into the result.
    Status transact(Access access, const std::function<void()>& work);
    void createTables();
    void dropBefore(size_t tier, qint64 unixSeconds);
    void shrinkTo(qint64 mostBytes);

    // In history_file_reading.cpp.
    void readSamples(const HistoryQuery& query, History& history);
    void readEvents(const HistoryQuery& query, History& history);

    QString m_connection;
    QString m_path;
    bool m_isDamaged = false;
    /// Kept, because preparing it takes longer than running it.
    std::unique_ptr<QSqlQuery> m_insertSample;
};

} // namespace keyscope
