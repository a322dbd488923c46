#include "engine/client/connection/diagnosis.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"

#include <algorithm>

namespace keyscope {
namespace {

using Step = ConnectionStep;

Step::Kind stepThatFails(const Error& error) {
    switch (error.kind) {
    case ErrorKind::HostNotFound:
        return Step::Kind::Name;
    case ErrorKind::Ssh:
        return Step::Kind::Ssh;
    case ErrorKind::Proxy:
        return Step::Kind::Proxy;
    case ErrorKind::Refused:
    case ErrorKind::Unreachable:
        return Step::Kind::Tcp;
    case ErrorKind::Tls:
        return Step::Kind::Tls;
    case ErrorKind::NotFound:
        return Step::Kind::Sentinel;
    case ErrorKind::Cluster:
        return Step::Kind::Cluster;
    case ErrorKind::Forbidden:
        return Step::Kind::Permission;
    default:
        return Step::Kind::Login;
    }
}

Step clusterStep(const ServerInfo& info) {
    QStringList lost;
    for (const NodeInfo& node : info.nodes) {
        if (node.problem)
            lost << node.name;
    }
    if (lost.isEmpty())
        return {Step::Kind::Cluster, Step::Outcome::Passed,
                Text::tr("Masters: %1.").arg(formatCount(std::ssize(info.nodes)))};
    return {Step::Kind::Cluster, Step::Outcome::Limited,
            Text::tr("Unreachable: %1. If they are up, map their addresses to ones that work from here.")
                .arg(listOf(lost))};
}

Step permissionStep(const ServerInfo& info) {
    QStringList losses;
    if (info.databaseProblem)
        losses << info.databaseProblem->message;
    for (const auto& [capability, refusal] : info.missing)
        losses << describeLoss(capability);
    if (!info.missing.empty())
        losses << Text::tr("Ask for more rights, or give aliases for commands that were renamed.");
    if (losses.isEmpty())
        return {Step::Kind::Permission, Step::Outcome::Passed,
                Text::tr("All that browsing needs is allowed.")};
    return {Step::Kind::Permission,
            info.missing.contains(Capability::Scan) ? Step::Outcome::Failed : Step::Outcome::Limited,
            joinSentences(losses)};
}

} // namespace

QString ConnectionStep::title() const {
    const QStringList titles{Text::tr("DNS"),   Text::tr("SSH"),     Text::tr("Proxy"),
                             Text::tr("TCP"),   Text::tr("TLS"),     Text::tr("Sentinel"),
                             Text::tr("Login"), Text::tr("Cluster"), Text::tr("Permission")};
    return titles[static_cast<int>(kind)];
}

std::vector<ConnectionStep> diagnose(const Address& address, const Result<ServerInfo>& outcome) {
    const bool overTcp = address.kind == Address::Kind::Tcp;
    std::map<Step::Kind, Step> steps;
    const auto add = [&steps](bool applies, const Step& step) {
        if (applies)
            steps.insert_or_assign(step.kind, step);
    };
    add(overTcp && !address.ssh.enabled() && !address.proxy.enabled(), {Step::Kind::Name});
    add(address.proxy.enabled(), {Step::Kind::Proxy});
    add(address.ssh.enabled(), {Step::Kind::Ssh});
    add(overTcp, {Step::Kind::Tcp});
    add(address.tls.enabled,
        address.tls.verify || !outcome
            ? Step{Step::Kind::Tls}
            : Step{Step::Kind::Tls, Step::Outcome::Limited, Text::tr("The certificate was not verified.")});
    add(address.sentinel.enabled(),
        {Step::Kind::Sentinel, Step::Outcome::Passed,
         outcome ? Text::tr("The master is %1.").arg(outcome->nodes.front().name) : QString()});
    add(true, {Step::Kind::Login, Step::Outcome::Passed, outcome ? outcome->product : QString()});
    add(true, outcome ? permissionStep(*outcome) : Step{Step::Kind::Permission});
    if (outcome)
        add(outcome->cluster, clusterStep(*outcome));
    else
        add(true, {stepThatFails(outcome.error()), Step::Outcome::Failed, outcome.error().message});

    std::vector<Step> ordered;
    for (auto& [kind, step] : steps) {
        if (!outcome && kind > stepThatFails(outcome.error()))
            step.outcome = Step::Outcome::NotReached;
        ordered.push_back(std::move(step));
    }
    return ordered;
}

} // namespace keyscope
