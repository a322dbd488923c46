#include "engine/storage/history/history_file.h"

#include "engine/base/platform.h"
#include "engine/client/connection/address.h"

#include <QCryptographicHash>
#include <QDir>
#include <QThread>
#include <QUuid>
#include <QtSql/QSqlDatabase>
#include <QtSql/QSqlError>
#include <QtSql/QSqlQuery>
#include <cmath>

namespace keyscope {
namespace {

constexpr int applicationId = 0x4B'53'48'49; // "KSHI"

QVariant storedNumber(double value) {
    return std::isfinite(value) ? QVariant(value) : QVariant();
}

/// Qt would store a null string as NULL.
QVariant storedText(const QString& text) {
    return text.isNull() ? QString("") : text;
}

} // namespace

QString historyPath(const QString& home, const QString& identity) {
    const Bytes digest = QCryptographicHash::hash(serverPlace(identity).toUtf8(), QCryptographicHash::Sha256);
    return home + "/history/" + QString::fromLatin1(digest.left(10).toHex()) + ".sqlite";
}

std::vector<std::pair<QString, QString>> HistoryFile::columns() {
    std::vector<std::pair<QString, QString>> all;
    all.reserve(recordedFields.size() + recordedMetrics.size());
    for (const char* field : recordedFields)
        all.emplace_back(field, "max");
    for (const auto& [metric, name] : recordedMetrics)
        all.emplace_back(name, metric == Metric::HitRate ? "min" : "max");
    return all;
}

QString HistoryFile::mergeClause() {
    QStringList merges;
    for (const auto& [name, function] : columns())
        merges << QString("%1 = coalesce(%2(%1, excluded.%1), %1, excluded.%1)").arg(name, function);
    return " ON CONFLICT (step, time, node) DO UPDATE SET " + merges.join(", ");
}

HistoryFile::HistoryFile() : m_connection(QUuid::createUuid().toString()) {}

HistoryFile::~HistoryFile() {
    m_insertSample.reset();
    QSqlDatabase::removeDatabase(m_connection);
}

QString HistoryFile::setAside(const QString& path) {
    for (const char* suffix : {".damaged", "-wal", "-shm"})
        QFile::remove(path + suffix);
    QFile::rename(path, path + ".damaged");
    return Text::tr("The history was damaged, so a new one was begun. The old one is %1.")
        .arg(QDir::toNativeSeparators(path + ".damaged"));
}

Result<std::unique_ptr<HistoryFile>> HistoryFile::open(const QString& path, Access access) {
    auto file = std::make_unique<HistoryFile>();
    Status status = file->connect(path, access);
    if (!status && file->m_isDamaged && access == Access::Write) {
        file = std::make_unique<HistoryFile>();
        file->notice = setAside(path);
        status = file->connect(path, access);
    }
    if (!status)
        return status.error();
    return file;
}

Status HistoryFile::connect(const QString& path, Access access) {
    m_path = path;
    if (!QSqlDatabase::isDriverAvailable("QSQLITE"))
        return Error{ErrorKind::Unsupported,
                     Text::tr("There is no history, because Qt's SQLite driver is not installed.")};
    if (!path.isEmpty() && access == Access::Write && !QFile::exists(path)) {
        if (Status made = makePrivateFolder(QFileInfo(path).path()); !made)
            return made;
        // SQLite would make it readable for all. A failure shows when it is opened.
        std::ignore = QFile(path).open(QIODevice::NewOnly, QFile::ReadOwner | QFile::WriteOwner);
    }
    QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", m_connection);
    database.setDatabaseName(path.isEmpty() ? ":memory:" : path);
    database.setConnectOptions("QSQLITE_BUSY_TIMEOUT=5000");
    if (!database.open())
        return Error{ErrorKind::Storage,
                     Text::tr("Cannot open the history in %1: %2.")
                         .arg(QDir::toNativeSeparators(path), database.lastError().databaseText())};
    try {
        const qint64 version = number("PRAGMA user_version");
        if (version > formatVersion)
            return Error{ErrorKind::Unsupported,
                         Text::tr("A newer Keyscope wrote the history in %1 (format %2).")
                             .arg(QDir::toNativeSeparators(path), QString::number(version))};
        if (version == 0)
            createTables();
        // A power cut can then cost the last seconds, but not the file.
        run("PRAGMA synchronous = NORMAL");
        run("PRAGMA journal_size_limit = 524288");
        run("PRAGMA wal_autocheckpoint = 100");
    } catch (const Error& error) {
        return error;
    }
    return Done{};
}

void HistoryFile::createTables() {
    run("PRAGMA auto_vacuum = FULL");
    // SQLite does not wait for another program that is making the same file.
    for (int attempt = 0;
         attempt < 100 && !QSqlQuery(QSqlDatabase::database(m_connection)).exec("PRAGMA journal_mode = WAL");
         ++attempt)
        QThread::msleep(10);
    QStringList names;
    for (const auto& column : columns())
        names << column.first + " NUMERIC";
    run("BEGIN IMMEDIATE");
    run("CREATE TABLE IF NOT EXISTS samples (step INTEGER, time INTEGER, node TEXT, " + names.join(", ") +
        ", PRIMARY KEY (step, time, node)) WITHOUT ROWID");
    run("CREATE TABLE IF NOT EXISTS events (kind INTEGER, node TEXT, mark TEXT, time INTEGER, end INTEGER, "
        "subject TEXT, value INTEGER, usual INTEGER, UNIQUE (kind, node, mark))");
    run("CREATE INDEX IF NOT EXISTS events_by_end ON events (kind, end)");
    run(QString("PRAGMA application_id = %1").arg(applicationId));
    run(QString("PRAGMA user_version = %1").arg(formatVersion));
    run("COMMIT");
}

void HistoryFile::execute(QSqlQuery& query, const QVariantList& values) {
    for (int i = 0; i < values.size(); ++i)
        query.bindValue(i, values[i]);
    if (!query.lastError().isValid() && query.exec())
        return;
    constexpr int corrupt = 11, notADatabase = 26;
    const int code = query.lastError().nativeErrorCode().toInt() & 0xFF;
    m_isDamaged |= code == corrupt || code == notADatabase;
    throw Error{ErrorKind::Storage,
                Text::tr("Cannot use the history in %1: %2.")
                    .arg(QDir::toNativeSeparators(m_path), query.lastError().databaseText())};
}

QSqlQuery HistoryFile::run(const QString& statement, const QVariantList& values) {
    QSqlQuery query(QSqlDatabase::database(m_connection));
    query.setForwardOnly(true);
    query.prepare(statement);
    execute(query, values);
    return query;
}

qint64 HistoryFile::number(const QString& statement, const QVariantList& values, qint64 otherwise) {
    QSqlQuery query = run(statement, values);
    return query.next() && !query.isNull(0) ? query.value(0).toLongLong() : otherwise;
}

Status HistoryFile::transact(Access access, const std::function<void()>& work) {
    try {
        run(access == Access::Write ? "BEGIN IMMEDIATE" : "BEGIN");
        work();
        run("COMMIT");
        return Done{};
    } catch (const Error& error) {
        m_insertSample.reset();
        QSqlDatabase::database(m_connection).rollback();
        return error;
    }
}

Status HistoryFile::add(const History& additions) {
    return transact(Access::Write, [&] {
        if (!m_insertSample) {
            m_insertSample = std::make_unique<QSqlQuery>(QSqlDatabase::database(m_connection));
            m_insertSample->prepare("INSERT INTO samples VALUES (?, ?, ?" +
                                    QString(", ?").repeated(std::ssize(columns())) + ')' + mergeClause());
        }
        for (const HistorySample& sample : additions.samples) {
            QVariantList values{sample.seconds, sample.unixSeconds, storedText(sample.node)};
            for (const double value : sample.fields)
                values << storedNumber(value);
            for (const auto& [metric, name] : recordedMetrics) // rounded, so that most take few bytes
                values << storedNumber(sample.metrics[metric] < 100
                                           ? std::round(sample.metrics[metric] * 1000) / 1000
                                           : std::round(sample.metrics[metric]));
            execute(*m_insertSample, values);
        }
        for (const HistoryEvent& event : additions.events)
            run("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (kind, node, mark) DO UPDATE "
                "SET "
                "end = max(end, iif(excluded.end > excluded.time, excluded.end, 0)), value = max(value, "
                "excluded.value)",
                {static_cast<int>(event.kind), storedText(event.node), storedText(event.mark), event.time,
                 std::max(event.time, event.end), storedText(event.subject), event.value, event.usual});
    });
}

void HistoryFile::dropBefore(size_t tier, qint64 unixSeconds) {
    // Up to where a coarser sample ends, so that reading can go from the one kind to the other.
    const qint64 coarser = tiers[std::min(tier + 1, tiers.size() - 1)].step;
    run("DELETE FROM samples WHERE step = ? AND time < ?",
        {tiers[tier].step, unixSeconds / coarser * coarser});
}

void HistoryFile::shrinkTo(qint64 mostBytes) {
    constexpr qint64 journalBytes = 600'000;
    const qint64 mostPages =
        std::max<qint64>(mostBytes - journalBytes, mostBytes / 3) / number("PRAGMA page_size");
    for (int round = 0;
         round < 200 && number("PRAGMA page_count") - number("PRAGMA freelist_count") > mostPages; ++round) {
        // The oldest tenth goes of whatever has the most rows.
        std::array<qint64, tiers.size()> rows{};
        for (size_t tier = 0; tier < tiers.size(); ++tier)
            rows[tier] = number("SELECT count(*) FROM samples WHERE step = ?", {tiers[tier].step});
        const auto fullest = static_cast<size_t>(std::ranges::max_element(rows) - rows.begin());
        const qint64 kind = number("SELECT kind FROM events GROUP BY kind ORDER BY count(*) DESC LIMIT 1");
        if (const qint64 events = number("SELECT count(*) FROM events WHERE kind = ?", {kind});
            events > rows[fullest])
            run("DELETE FROM events WHERE rowid IN (SELECT rowid FROM events WHERE kind = ? ORDER BY end "
                "LIMIT ?)",
                {kind, events / 10 + 1});
        else
            dropBefore(fullest,
                       number("SELECT time FROM samples WHERE step = ? ORDER BY time LIMIT 1 OFFSET ?",
                              {tiers[fullest].step, rows[fullest] / 10}) +
                           10 * tiers[fullest].step);
    }
}

Status HistoryFile::tidy(qint64 unixSeconds, qint64 mostBytes) {
    constexpr qint64 mostEventsOfAKind = 20'000;
    QStringList merged;
    for (const auto& [name, function] : columns())
        merged << function + '(' + name + ')';
    return transact(Access::Write, [&] {
        for (size_t tier = 1; tier < tiers.size(); ++tier) {
            const qint64 step = tiers[tier].step;
            // From one earlier, for what another program has written late.
            const qint64 from =
                number("SELECT max(time) FROM samples WHERE step = ? AND time <= ?", {step, unixSeconds}) -
                step;
            run(QString("INSERT INTO samples SELECT %1, time / %1 * %1, node, %2 FROM samples WHERE step = ? "
                        "AND time >= ? GROUP BY 2, 3")
                        .arg(QString::number(step), merged.join(", ")) +
                    mergeClause(),
                {tiers[tier - 1].step, from});
        }
        for (size_t tier = 0; tier < tiers.size(); ++tier)
            dropBefore(tier, unixSeconds - tiers[tier].seconds);
        for (int kind = 1; kind <= HistoryEvent::lastKind; ++kind) {
            const qint64 surplus =
                number("SELECT end FROM events WHERE kind = ? ORDER BY end DESC LIMIT 1 OFFSET ?",
                       {kind, mostEventsOfAKind});
            run("DELETE FROM events WHERE kind = ? AND end < ?",
                {kind, std::max(surplus, (unixSeconds - keptSeconds) * 1000)});
        }
        shrinkTo(mostBytes);
    });
}

Status HistoryFile::erase() {
    // Emptied and not removed, because another program may be writing to it.
    Status status = transact(Access::Write, [this] {
        run("DELETE FROM samples");
        run("DELETE FROM events");
    });
    if (!status)
        return status;
    for (const char* statement :
         {"VACUUM", "PRAGMA wal_checkpoint(TRUNCATE)"}) // so that no page keeps a trace
        QSqlQuery(QSqlDatabase::database(m_connection)).exec(statement);
    if (!m_path.isEmpty())
        QFile::remove(m_path + ".damaged");
    return Done{};
}

} // namespace keyscope
