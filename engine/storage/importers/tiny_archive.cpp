#include "engine/storage/importers/tiny_archive.h"

#include "engine/base/units.h"

#include <QBuffer>
#include <QJsonArray>
#include <QJsonObject>

#include <quazip/quazipfile.h>
#include <yaml-cpp/yaml.h>

namespace keyscope {
namespace {

/// `budget` ends a file whose aliases multiply it.
QJsonValue convertYaml(const YAML::Node& node, int depth, qint64& budget) {
    constexpr int deepest = 16;
    budget -= 1 + (node.IsScalar() ? std::ssize(node.Scalar()) / 32 : 0);
    if (depth > deepest || budget < 0)
        throw YAML::Exception(node.Mark(), "it is nested too deeply, or is too large");
    if (node.IsSequence()) {
        QJsonArray array;
        for (const YAML::Node& item : node)
            array.append(convertYaml(item, depth + 1, budget));
        return array;
    }
    if (node.IsMap()) {
        QJsonObject object;
        for (const auto& member : node)
            object.insert(convertYaml(member.first, depth + 1, budget).toString(),
                          convertYaml(member.second, depth + 1, budget));
        return object;
    }
    return node.IsScalar() ? QString::fromStdString(node.Scalar()) : QJsonValue();
}

} // namespace

Result<Bytes> unpackConnections(const Bytes& archive, qint64 largest) {
    QBuffer buffer;
    buffer.setData(archive);
    QuaZip zip(&buffer);
    QuaZipFile member(&zip);
    if (!zip.open(QuaZip::mdUnzip) || !zip.setCurrentFile("connections.yaml") ||
        !member.open(QIODevice::ReadOnly))
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The archive is damaged, or has no connections.yaml.")};
    Bytes text = member.read(largest + 1);
    if (text.size() > largest)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("Unpacked, it is larger than the limit of %1.").arg(formatSize(largest))};
    member.close();
    if (member.getZipError() != UNZ_OK)
        return Error{ErrorKind::InvalidInput, Text::tr("The archive is damaged.")};
    return text;
}

Result<QJsonValue> yamlAsJson(const Bytes& text) {
    try {
        qint64 budget = 500'000;
        return convertYaml(YAML::Load(text.toStdString()), 0, budget);
    } catch (const YAML::Exception& failure) {
        // Not its text, which may quote a password.
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It is not JSON, and not YAML of a usual size and depth (line %1).")
                         .arg(failure.mark.line + 1)};
    }
}

} // namespace keyscope
