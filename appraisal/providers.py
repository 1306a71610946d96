"""Defaults that suit the providers of buckets and of mail that stations use."""

from urllib.parse import urlsplit

# Aliyun OSS, Tencent COS and Huawei OBS want the bucket's name in the host.
VIRTUAL_ONLY = (".aliyuncs.com", ".myqcloud.com", ".tencentcos.cn", ".myhuaweicloud.com")


def addressing_style(endpoint: str, bucket: str) -> str:
    """With an endpoint, "auto" puts the bucket's name in the path.

    An endpoint that is the bucket's own host keeps that, since its files are stored so.
    """
    host = urlsplit(endpoint).hostname or ""
    is_virtual = host.endswith(VIRTUAL_ONLY) and not host.startswith(f"{bucket}.")
    return "virtual" if is_virtual else "auto"


def sender(log_in: str | None, host: str | None) -> str:
    """QQ and NetEase mail send only as the log-in, which may be given without its domain."""
    if log_in and "@" in log_in:
        return log_in
    if log_in and host and host.startswith("smtp."):
        return f"{log_in}@{host.removeprefix('smtp.')}"
    return "appraisal@localhost"
