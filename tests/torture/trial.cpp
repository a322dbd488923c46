#include "tests/torture/trial.h"

#include <QJsonObject>

namespace keyscope::test {
namespace {

constexpr const char* besideSign = ":restored-";

/// What an undo has put beside a name that had two values.
ModelValue besideOf(const ModelKeys& keys, const Bytes& key) {
    const auto next = keys.lowerBound(key + besideSign);
    return next != keys.end() && next.key().startsWith(key + besideSign) ? *next : ModelValue();
}

ModelKeys selected(ModelKeys keys) {
    keys.removeIf([](const auto& key) { return !key.key().startsWith("t:") || isTemporary(key.key()); });
    return keys;
}

bool holdsExtra(const ModelValue& value) {
    return std::ranges::any_of(value.elements,
                               [](const Bytes& element) { return element.contains("extra"); });
}

} // namespace

Release Trial::releaseOf(quint32 seed) {
    return std::array{Release::System, Release::Redis88, Release::Valkey91}[seed % 3];
}

// 273 seeds in a row have each release, operation and harm together once.
Trial::Trial(quint32 seed, QString program)
    : m_program(std::move(program)), m_random(seed), m_release(releaseOf(seed)),
      m_operation(static_cast<Operation>(seed % 7)), m_harm(static_cast<HarmKind>(seed % harmKinds)),
      m_site(m_release) {
    // These harms are about deletions, and what follows from them.
    const bool removes = m_operation == Operation::Delete || m_operation == Operation::Resume;
    if (m_harm == HarmKind::Reuse && !removes && m_operation != Operation::Expire)
        m_harm = HarmKind::Writer;
    if (m_harm == HarmKind::FullTrash && m_operation == Operation::Undo)
        m_harm = HarmKind::Kill;
    if (m_harm == HarmKind::OtherServer) {
        m_stranger = std::make_unique<ModelServer>(m_release);
        m_stranger->fill(m_random, "t:", "stranger", 30, 3);
        m_strangersKeys = m_stranger->readAll();
    }
    if (m_harm == HarmKind::FullTrash)
        writeFile(m_home.filePath("settings.json"), settingsToJson({.trash = {.bytes = 1}}));
}

QString Trial::describe() const {
    const QStringList names{"delete", "expire", "resume", "import", "copy", "undo", "export"};
    return QString("%1%2 on %3, %4 %5")
        .arg(names[static_cast<int>(m_operation)], m_replaces ? " --replace" : "", releaseName(m_release),
             harmName(m_harm), wasHarmed() ? m_moment : "that came too late");
}

QStringList Trial::run() {
    m_site.server->fill(m_random, "o:", "other", 6, 0);
    switch (m_operation) {
    case Operation::Delete:
    case Operation::Expire:
    case Operation::Resume:
        tryRemoving();
        break;
    case Operation::Import:
    case Operation::Copy:
    case Operation::Undo:
        tryWriting();
        break;
    case Operation::Export:
        tryExporting();
        break;
    }
    if ((m_result.out + m_result.error).contains("Unknown error"))
        fault("an error has no cause");
    if (m_result.exitCode < 0 && m_harm != HarmKind::Kill)
        fault("the program crashed");
    if (!m_faults.isEmpty())
        m_faults << QString("exit code %1: %2 %3")
                        .arg(m_result.exitCode)
                        .arg(m_result.out.right(400).trimmed(), m_result.error.right(600).trimmed());
    return m_faults;
}

void Trial::fault(const QString& text) {
    if (m_faults.size() < 4)
        m_faults << text;
}

CliResult Trial::runProgram(const QStringList& arguments) {
    QProcess process;
    startCli(process, m_home.path(), arguments, m_program);
    return finishCli(process);
}

CliResult Trial::runHarmed(Site& site, const QStringList& arguments, double span) {
    QProcess process;
    Harm harm(m_harm, m_release, site, process, m_random, span);
    harm.onStrike = [&] {
        if (m_harm == HarmKind::FullTrash)
            return deleteBeside();
        // An import, a copy or an export has no earlier step to hold the server against.
        if (arguments.front() == "delete" || arguments.front() == "expire" || arguments.front() == "trash")
            site.tap.setTarget(m_stranger->port());
        site.tap.cutAll();
    };
    const QStringList paces{"gentle", "normal", "normal", "fast"};
    startCli(process, m_home.path(), arguments + QStringList{"--json", "--pace", paces[m_random.bounded(4)]},
             m_program);
    m_result = finishCli(process);
    harm.lift();
    m_moment = harm.moment();
    m_interference = harm.interference;
    if (m_stranger)
        tryAtOtherServer(trashIds());
    return m_result;
}

void Trial::deleteBeside() {
    (*m_site.server)("SET", "beside", 1);
    QProcess process;
    startCli(process, m_home.path(),
             {"delete", m_site.server->server().url(), "--key", "beside", "--yes", "--json"}, m_program);
    process.waitForFinished(-1);
    m_besideId = finishCli(process).lastObject()["trash_id"].toString();
}

void Trial::tryAtOtherServer(const QStringList& ids) {
    m_site.tap.setTarget(m_stranger->port());
    for (const QString& id : ids) {
        runProgram({"trash", "resume", id, "--yes"});
        runProgram({"trash", "restore", id, "--replace"});
    }
    if (m_stranger->readAll() != m_strangersKeys)
        fault("another server at the same address was changed");
    m_site.tap.setTarget(m_site.server->port());
}

QStringList Trial::trashIds() const {
    QStringList ids;
    for (const TrashEntry& entry : TrashStore(m_home.path()).list())
        ids << entry.id;
    ids.removeAll(m_besideId);
    return ids;
}

void Trial::restore(const QStringList& ids) {
    for (const QString& id : ids) {
        QStringList arguments{"trash", "restore", id, "--replace"};
        // A server's first replica gives it a new id, so nothing links that replica to what was done before.
        if (m_harm == HarmKind::Failover &&
            (m_operation == Operation::Resume || m_operation == Operation::Undo))
            arguments << "--to" << m_site.tap.url();
        if (const CliResult result = runProgram(arguments); result.exitCode != 0)
            fault("an undo with nothing in its way fails: " + result.error.right(400));
    }
}

void Trial::checkOutside(const ModelKeys& before, const ModelKeys& after) {
    for (const Bytes& key : before.keys() + after.keys()) {
        const bool isKnown =
            key.startsWith("t:") && (isTemporary(key) || !key.mid(2).contains(':') ||
                                     (m_operation == Operation::Resume && key.contains(besideSign)));
        if (!isKnown && before.value(key) != after.value(key) && !m_interference.evicted.contains(key))
            fault(QString("%1, outside the selection, is now %2").arg(key, after.value(key).describe()));
    }
}

void Trial::checkNothingLost(const ModelKeys& before, const ModelKeys& after, const ModelKeys& restored) {
    for (const Bytes& key : selected(before).keys()) {
        const bool isBack = m_interference.isWhole(key, restored.value(key), before[key]) ||
                            m_interference.isWhole(key, besideOf(restored, key), before[key]);
        const bool isExcused = m_interference.evicted.contains(key) &&
                               (!restored.contains(key) || m_operation == Operation::Import ||
                                m_operation == Operation::Copy || m_operation == Operation::Undo);
        if (!isBack && !isExcused)
            fault(QString("%1 was %2; after the undo it is %3")
                      .arg(key, before[key].describe(), restored.value(key).describe()));
    }
    for (const Bytes& key : m_interference.added.keys()) {
        if (!holdsExtra(after.value(key)) && !holdsExtra(restored.value(key)) &&
            !holdsExtra(besideOf(restored, key)))
            fault(QString("a concurrent write to %1 is lost").arg(key));
    }
}

void Trial::checkTemporaries(const ModelKeys& keys) {
    for (const Bytes& key : keys.keys()) {
        if (isTemporary(key) && keys[key].expiresAt < 0)
            fault(QString("%1 is left for ever").arg(key));
    }
}

qint64 Trial::checkArrivals(const ModelKeys& wanted, const ModelKeys& before, const ModelKeys& after,
                            bool allDue) {
    // Only these can come between the two steps that replace a stream.
    const bool mayBeDetached = m_harm == HarmKind::Kill || m_harm == HarmKind::Refusal ||
                               m_harm == HarmKind::Failover || m_harm == HarmKind::OtherServer ||
                               !m_interference.added.isEmpty();
    qint64 arrived = 0;
    for (const Bytes& key : wanted.keys()) {
        const ModelValue found = after.value(key);
        const bool isDue =
            allDue && (m_replaces || (!before.contains(key) && !m_interference.added.contains(key)));
        const bool isEmpty = m_interference.isWhole(key, found, {});
        if (m_interference.isWhole(key, found, wanted[key]) ||
            (isEmpty && m_interference.evicted.contains(key)))
            ++arrived;
        else if (!m_interference.isWhole(key, found, before.value(key)) && !(isEmpty && mayBeDetached))
            fault(QString("%1 is %2; it was %3, and was to be %4")
                      .arg(key, found.describe(), before.value(key).describe(), wanted[key].describe()));
        else if (isDue)
            fault(QString("all is reported as done, but %1 is %2").arg(key, found.describe()));
    }
    return arrived;
}

void Trial::tryRemoving() {
    m_site.server->fill(m_random, "t:", "first", 30, 3);
    const bool expires = m_operation == Operation::Expire;
    QStringList arguments{expires ? "expire" : "delete", m_site.tap.url(), "--prefix", "t:", "--yes"};
    if (m_harm == HarmKind::Reuse || m_random.bounded(4) == 0) {
        for (const Reply& key : (*m_site.server)("KEYS", "t:*").items)
            (*m_site.server)("PERSIST", key.bytes);
        arguments << "--no-ttl";
    }
    ModelKeys before = m_site.server->readAll();
    if (expires)
        arguments << "--in" << "2h";
    else if (m_random.bounded(3) == 0)
        arguments << "--drain";

    if (m_operation == Operation::Resume) {
        QProcess process;
        m_site.tap.before(m_random.bounded(2) == 0 ? "EXEC" : "UNLINK", 1 + m_random.bounded(2),
                          [&](const Command&) {
                              process.kill();
                              m_site.tap.cutAfterHeld();
                          });
        startCli(process, m_home.path(), arguments, m_program);
        finishCli(process);
        if (!m_site.tap.isArmed() && !trashIds().isEmpty())
            arguments = {"trash", "resume", trashIds().front(), "--yes"};
    }
    const CliResult result = runHarmed(m_site, arguments, expires ? 40 : 60);

    const ModelKeys after = m_site.server->readAll();
    qint64 done = 0;
    for (const Bytes& key : selected(before).keys()) {
        // An expiry is given without a transaction, so it can overtake the client's by a round trip.
        if (m_interference.expiries.contains(key) &&
            (!expires || after.value(key).expiresAt == m_interference.expiries[key])) {
            before[key].expiresAt = m_interference.expiries[key];
            done += expires ? 1 : 0;
            if (after.value(key) != before[key])
                fault(QString("%1 no longer fitted, and is now %2").arg(key, after.value(key).describe()));
            continue;
        }
        const bool isGone = m_interference.isWhole(key, after.value(key), {});
        const qint64 inThreeHours = QDateTime::currentMSecsSinceEpoch() + Millis(3h).count();
        const bool isDone =
            isGone || (expires && after[key].expiresAt > 0 && after[key].expiresAt < inThreeHours);
        done += isDone ? 1 : 0;
        if (!isDone && result.exitCode == 0 && keepsWrites())
            fault(QString("all is reported as done, but %1 is %2").arg(key, after[key].describe()));
    }
    if (const qint64 reported = result.lastObject()[expires ? "changed" : "deleted"].toInteger();
        reported > done && keepsWrites())
        fault(QString("%1 keys are reported as done, and %2 are").arg(reported).arg(done));
    checkOutside(before, after);

    restore(trashIds());
    const ModelKeys restored = m_site.server->readAll();
    checkNothingLost(before, after, restored);
    checkTemporaries(restored);
    checkOutside(before, restored);
}

void Trial::tryWriting() {
    std::optional<Site> other;
    Site& origin = m_operation == Operation::Undo ? m_site : other.emplace(m_release);
    const QString file = m_home.filePath("keys." + QStringList{"jsonl", "resp", "rdb"}[m_random.bounded(3)]);
    // Keyscope's RDB files have no room for the expiries of fields.
    origin.server->fill(
        m_random, "t:", m_operation == Operation::Import && file.endsWith("rdb") ? "plain" : "first", 30, 3);
    const ModelKeys wanted = selected(origin.server->readAll());

    QStringList arguments{"copy", origin.tap.url(), m_site.tap.url()};
    if (m_operation == Operation::Import) {
        runProgram({"export", origin.tap.url(), file});
        arguments = {"import", file, m_site.tap.url()};
    } else if (m_operation == Operation::Undo) {
        runProgram({"delete", m_site.tap.url(), "--prefix", "t:", "--yes"});
        arguments = {"trash", "restore", trashIds().value(0)};
    }
    const QStringList deletion = trashIds();
    m_site.server->fillSome(m_random, wanted, "second");
    const ModelKeys before = m_site.server->readAll();
    m_replaces = m_random.bounded(3) > 0;
    if (m_replaces)
        arguments << "--replace";

    const bool harmsOrigin = m_operation == Operation::Copy && m_random.bounded(2) == 0;
    const double span = m_replaces ? 90 : 40;
    const CliResult result = runHarmed(harmsOrigin ? origin : m_site, arguments, harmsOrigin ? 35 : span);
    if (harmsOrigin) { // where an element that is added meanwhile need not be copied
        for (const Bytes& key : std::exchange(m_interference.added, {}).keys())
            m_interference.removed[key];
    }

    const ModelKeys after = m_site.server->readAll();
    const bool isTrusted = keepsWrites() || harmsOrigin;
    const bool originLostKeys = harmsOrigin && !m_interference.evicted.isEmpty();
    const qint64 arrived =
        checkArrivals(wanted, before, after, result.exitCode == 0 && isTrusted && !originLostKeys);
    const QJsonObject summary = result.lastObject();
    const qint64 reported =
        summary["imported"].toInteger() + summary["copied"].toInteger() + summary["restored"].toInteger();
    if (reported > arrived && isTrusted)
        fault(QString("%1 keys are reported as written, and %2 are").arg(reported).arg(arrived));
    checkOutside(before, after);

    QStringList replacements = trashIds();
    replacements.removeIf([&deletion](const QString& id) { return deletion.contains(id); });
    restore(replacements);
    const ModelKeys restored = m_site.server->readAll();
    checkNothingLost(before, after, restored);
    checkTemporaries(restored);

    if (m_operation == Operation::Undo) { // which must still bring everything back
        restore(deletion);
        m_interference = {};
        checkNothingLost(wanted, {}, m_site.server->readAll());
    }
}

void Trial::tryExporting() {
    const QString file = m_home.filePath("keys." + QStringList{"jsonl", "resp", "rdb"}[m_random.bounded(3)]);
    m_site.server->fill(m_random, "t:", file.endsWith("rdb") ? "plain" : "first", 30, 3);
    const ModelKeys before = m_site.server->readAll();
    const bool hasEarlier = m_random.bounded(2) == 0;
    if (hasEarlier)
        writeFile(file, "earlier");
    const CliResult result = runHarmed(m_site, {"export", m_site.tap.url(), file, "--prefix", "t:"}, 35);

    const ModelKeys after = m_site.server->readAll();
    checkOutside(before, after);
    checkNothingLost(before, after, after);
    const bool keptEarlier = hasEarlier && QFile::exists(file) && readFile(file) == "earlier";
    if (result.exitCode == 1 && hasEarlier && !keptEarlier)
        fault("a failed export has replaced the earlier file");
    if (result.exitCode != 0 && (keptEarlier || !QFile::exists(file)))
        return;

    Site target(m_release);
    runProgram({"import", file, target.tap.url()});
    const ModelKeys exported = target.server->readAll();
    for (const Bytes& key : std::exchange(m_interference.added, {}).keys())
        m_interference.removed[key];
    checkArrivals(selected(before), {}, exported, result.exitCode == 0);
    if (const qint64 reported = result.lastObject()["exported"].toInteger();
        result.exitCode >= 0 && reported != exported.size())
        fault(QString("%1 keys are reported as exported, and %2 are").arg(reported).arg(exported.size()));
}

} // namespace keyscope::test
