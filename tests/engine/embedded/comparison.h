#pragma once

#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/redis_server.h"

/// Ways to hold the embedded keyspace against a real server.
namespace keyscope::test::comparison {

struct Side {
    explicit Side(quint16 itsPort) : port(itsPort), commands(port), events(port) {
        commands("CONFIG SET notify-keyspace-events KEAmn");
        events("PSUBSCRIBE __key*");
    }

    /// The events since the last call.
    QStringList heard() {
        events.write({Command("PING")});
        QStringList lines;
        for (Reply event = events.read(); event.at(0).bytes != "pong"; event = events.read())
            lines << event.at(2).bytes.toPercentEncoding("@:") + ' ' + event.at(3).bytes.toPercentEncoding();
        return lines;
    }

    quint16 port;
    Wire commands;
    Wire events;
};

/// One line for each command, with its events.
inline QStringList withCommands(const QStringList& events) {
    QStringList lines;
    QStringList line;
    for (const QString& event : events) {
        if (event == "__key SORT") // it looks up the patterns in a set's own order
            line.sort();
        if (event.startsWith("__key "))
            lines << event.mid(6) + ": " + std::exchange(line, {}).join(", ");
        else
            line << event;
    }
    return lines;
}

/// Describes the first difference, if there is one.
inline QString compare(Side& ours, Side& theirs, const std::vector<RandomCommands::Step>& steps) {
    Pipeline pipeline;
    for (const auto& step : steps) // the marks put the events beside their commands
        pipeline.insert(pipeline.end(), {step.command, Command("PUBLISH", "__key", step.command.words()[0])});
    Replies actual = ours.commands.send(pipeline);
    Replies expected = theirs.commands.send(pipeline);
    QString events = firstDifference(withCommands(ours.heard()), withCommands(theirs.heard()));
    for (size_t i = 0; i < steps.size(); ++i) {
        RandomCommands::normalize(actual[2 * i], steps[i].freedom);
        RandomCommands::normalize(expected[2 * i], steps[i].freedom);
        if (actual[2 * i] != expected[2 * i])
            return show(steps[i].command).left(300) + ": " +
                   firstDifference({show(actual[2 * i])}, {show(expected[2 * i])});
    }
    return events;
}

/// The argument for HELLO, from the test class's own data.
inline Bytes protocol() {
    QFETCH_GLOBAL(Bytes, resp);
    return resp;
}

/// The replies and messages that each line brings. The lines run until RESET, which has a reply whatever
/// they did.
inline QStringList conversation(quint16 port, const QList<Bytes>& lines) {
    Wire wire(port);
    wire.send({Command("HELLO", protocol())});
    Pipeline commands;
    for (const Bytes& line : lines)
        commands.push_back(typed(view(line)));
    commands.insert(commands.end(), {Command("RESET"), Command("ECHO", "the end")});
    wire.write(commands);
    QStringList heard;
    for (Reply reply = wire.read(); reply.bytes != "the end"; reply = wire.read())
        heard << show(reply);
    return heard;
}

/// Each line must have one reply.
inline void compareLines(const QList<Bytes>& lines, Release release = usualRelease()) {
    const RedisServer real(release);
    Hosted embedded;
    Wire ours(embedded.port());
    Wire theirs(real.port());
    for (Wire* wire : {&ours, &theirs})
        wire->send({Command("HELLO", protocol())});
    for (const Bytes& line : lines) {
        const QString difference = firstDifference({ours(view(line))}, {theirs(view(line))});
        if (!difference.isEmpty())
            QTest::qFail(qPrintable(line + ": " + difference), __FILE__, __LINE__);
    }
}

inline void compareScripts(const QList<Bytes>& scripts, QList<Bytes> lines = {}) {
    for (const Bytes& script : scripts)
        lines << "EVAL \"" + script + "\" 1 k a b";
    compareLines(lines);
}

/// KEYSCOPE_DIFFERENTIAL_ROUNDS makes it a long run.
inline void compareRounds(Release release, RandomCommands::Family family, int usualRounds) {
    const RedisServer real(release);
    Hosted embedded;
    Side ours(embedded.port());
    Side theirs(real.port());
    const int rounds = std::max(usualRounds, qEnvironmentVariableIntValue("KEYSCOPE_DIFFERENTIAL_ROUNDS"));
    const int first = protocol() == "3" ? rounds : 0;
    QStringList failures;
    for (int seed = first; seed < first + rounds && failures.size() < 25; ++seed) {
        for (Side* side : {&ours, &theirs}) {
            side->commands.send({Command("RESET"), Command("FLUSHALL"), Command("HELLO", protocol())});
            side->heard();
        }
        QString difference = compare(ours, theirs, RandomCommands(seed, family).steps(1000));
        if (difference.isEmpty())
            difference = firstDifference(contentsOf(ours.port, false), contentsOf(theirs.port, false));
        if (!difference.isEmpty())
            qWarning("%s", qPrintable(failures.emplace_back(QString("seed %1: ").arg(seed) + difference)));
    }
    QCOMPARE(failures.size(), 0);
}

} // namespace keyscope::test::comparison
