"""The settings for the buckets and the mail servers that stations in China use."""

import runpy

import pytest

from appraisal.s3 import BucketStorage
from tests.support.servers import ROOT

OSS, COS = "https://oss-cn-hangzhou.aliyuncs.com", "https://cos.ap-beijing.myqcloud.com"


@pytest.fixture
def settings_from(monkeypatch):
    def read(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(f"APPRAISAL_{name}", value)
        return runpy.run_path(ROOT / "appraisal" / "settings.py")

    return read


@pytest.fixture
def bucket(settings_from):
    def make(endpoint, style=""):
        named = {"S3_BUCKET": "files", "S3_ENDPOINT": endpoint, "S3_ADDRESSING_STYLE": style}
        found = settings_from(**named, S3_ACCESS_KEY="a", S3_SECRET_KEY="s", S3_REGION="us-east-1")
        return BucketStorage(**found["STORAGES"]["default"]["OPTIONS"])

    return make


class Unsent(BaseException):
    """Stops a request before it leaves the process."""


@pytest.mark.parametrize(
    ("endpoint", "style", "expected"),
    [
        (OSS, "", "https://files.oss-cn-hangzhou.aliyuncs.com/a.pdf"),
        (COS, "", "https://files.cos.ap-beijing.myqcloud.com/a.pdf"),
        (COS, "path", f"{COS}/files/a.pdf"),
        ("http://store.test:9000", "", "http://store.test:9000/files/a.pdf"),
        ("https://store.test", "virtual", "https://files.store.test/a.pdf"),
        ("https://aliyuncs.com.test", "", "https://aliyuncs.com.test/files/a.pdf"),
        # As release 0.1.0 stored it, for a station that had named the bucket's own host.
        ("https://files.cos.myqcloud.com", "", "https://files.cos.myqcloud.com/files/a.pdf"),
    ],
)
def test_a_bucket_is_addressed_as_its_provider_wants(bucket, endpoint, style, expected):
    def stop(request, **rest):
        raise Unsent(request.url)

    storage = bucket(endpoint, style)
    client = storage.connection.meta.client
    client.meta.events.register("before-send", stop)
    with pytest.raises(Unsent) as sent:
        storage.exists("a.pdf")
    assert sent.value.args == (expected,)
    assert client.meta.config.request_checksum_calculation == "when_required"


@pytest.mark.parametrize(
    ("endpoint", "style", "named"),
    [(OSS, "host", "ADDRESSING_STYLE"), ("oss-cn-hangzhou.aliyuncs.com", "", "ENDPOINT")],
)
def test_a_malformed_bucket_setting_is_named(bucket, endpoint, style, named):
    with pytest.raises(SystemExit, match=f"APPRAISAL_S3_{named} must look like"):
        bucket(endpoint, style)


@pytest.mark.parametrize(
    ("url", "stated", "sender"),
    [
        ("smtp+ssl://station%40qq.com:code@smtp.qq.com:465", "", "station@qq.com"),
        ("smtp+ssl://station@qq.com:code@smtp.qq.com:465", "", "station@qq.com"),
        ("smtp+ssl://12345:code@smtp.qq.com:465", "", "12345@qq.com"),
        ("smtp+ssl://12345:code@smtp.qq.com:465", "office@example.cn", "office@example.cn"),
        ("smtp://relay.test:25", "", "appraisal@localhost"),
    ],
)
def test_the_sender_is_the_log_in_unless_one_is_stated(settings_from, url, stated, sender):
    assert settings_from(EMAIL_URL=url, EMAIL_FROM=stated)["DEFAULT_FROM_EMAIL"] == sender
